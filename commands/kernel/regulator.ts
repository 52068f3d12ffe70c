import type { Job } from '../../src/base/job.js';
import type { Regulator } from '../../src/kernel/managers/regulators.js';
import { failed, type Outcome } from '../../src/kernel/status.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { splitWords } from '../../src/shell/words.js';
import type { Reply } from './directive.js';
import { ObjectKind } from './object-kind.js';
import { writeTable } from './table.js';

const regulators = new ObjectKind<Regulator>('regulator', (kernel) => kernel.regulators.table);

const defaults = { messages: 64, messageBytes: 64, priority: 10 };

function create(name: string, shell: Shell, args: Arguments): Outcome<Regulator> {
  const optional = (option: string, fallback: number): number =>
    args.integer(option, { ...uint32, fallback });
  const command = splitWords(args.optional('-c') ?? '', false).map(({ text }) => text);
  const workTicks = optional('-w', 0);
  const attributes = {
    periodTicks: args.integer('TICKS', uint32),
    messagesPerPeriod: args.integer('COUNT', uint32),
    maximumMessages: optional('-m', defaults.messages),
    maximumMessageBytes: optional('-s', defaults.messageBytes),
    priority: optional('-p', defaults.priority),
    deferredRelease: args.has('-d'),
  };
  const sink = shell.fork(name);
  const regulator = shell.kernel.regulators.create(name, {
    ...attributes,
    *deliver(text): Job {
      yield* sink.kernel.tasks.work(workTicks);
      if (command.length > 0) yield* sink.invoke([...command, text]);
      else sink.println(text);
      yield;
    },
    ended: () => sink.release(),
  });
  if (failed(regulator)) sink.release();
  return regulator;
}

function writeStatistics(shell: Shell, items: Iterable<Regulator>): Job {
  const headings = 'NAME RATE OBTAINED QUEUED DELIVERED RELEASED PERIODS MISSED';
  return writeTable(shell, headings, items, (item) => [
    item.name,
    `${item.attributes.messagesPerPeriod}/${item.attributes.periodTicks}`,
    item.obtained,
    item.queue.pending.length,
    item.delivered,
    item.released,
    item.period?.statistics.count ?? 0,
    item.period?.statistics.missedCount ?? 0,
  ]);
}

export const regulator: Command = {
  name: 'regulator',
  topic: 'kernel',
  summary: 'list, create and use regulators, which let a burst of messages out at a set rate',
  details: 'Each takes a partition POOL, a queue SNDQ, a task REGU and a period PERD, as in RTEMS.',
  examples: ['regulator create OUT 10 2', 'regulator send OUT a b c d e', 'log OUT'],
  run: (shell) => writeStatistics(shell, shell.kernel.regulators.table),
  subcommands: [
    regulators.creation(
      {
        summary: 'create a regulator that delivers up to COUNT messages every TICKS',
        usage: 'NAME TICKS COUNT',
        options: {
          '-m MESSAGES': `buffers, which bound a burst (${defaults.messages})`,
          '-s SIZE': `bytes in a buffer (${defaults.messageBytes})`,
          '-p PRIORITY': `of the delivery task (${defaults.priority})`,
          '-c COMMAND': 'deliver by running this with the message as its last word, not to the log',
          '-w WORK': 'ticks of work that a delivery takes',
          '-d': "defer the release of a delivered buffer until 'regulator release'",
        },
      },
      create,
    ),
    regulators.action(
      {
        name: 'send',
        summary: 'send each TEXT in a buffer of its own, up to the first failure',
        usage: 'NAME TEXT...',
      },
      (item, { kernel }, args) => {
        for (const text of args.list('TEXT')) {
          const status = kernel.regulators.send(item, text);
          if (status !== 'RTEMS_SUCCESSFUL') return status;
        }
        return 'RTEMS_SUCCESSFUL';
      },
    ),
    regulators.action(
      { name: 'release', summary: 'release the oldest delivered buffer' },
      (item, { kernel }) => kernel.regulators.release(item),
    ),
    regulators.action(
      { name: 'stats', summary: "print a regulator's statistics" },
      function* (item, shell): Job<Reply> {
        yield* writeStatistics(shell, [item]);
        return 'RTEMS_SUCCESSFUL';
      },
    ),
    regulators.action(
      {
        name: 'delete',
        summary: 'delete a regulator with no buffer in use; its task has TICKS to exit by itself',
        usage: 'NAME [TICKS]',
      },
      (item, { kernel }, args) =>
        kernel.regulators.delete(item, args.integer('TICKS', { ...uint32, fallback: 0 })),
    ),
  ],
};
