import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { formatId, type KernelObject } from '../../src/kernel/objects.js';
import { posixClasses, type PosixObject } from '../../src/kernel/posix/tables.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { Command } from '../../src/shell/command.js';
import { listings, taskRow } from '../kernel/listings.js';

const SEPARATOR = '-'.repeat(78);

/** A class has no table until the application has used POSIX. */
function objectsOf<Item extends KernelObject>(kernel: Kernel, name: keyof typeof posixClasses): Item[] {
  return [...(kernel.objects.tableOf(posixClasses[name].idBase) ?? [])] as Item[];
}

const pthread: Command = {
  name: 'pthread',
  topic: 'monitor',
  stock: true,
  raw: true,
  summary: 'list POSIX threads',
  usage: '[ID...]',
  details:
    "The columns are those of 'task', whose subcommands take a thread's id or name too. ID may be an index.",
  examples: ['pthread', 'pthread 0b010001'],
  run(shell, { words }) {
    const threads = objectsOf<Thread>(shell.kernel, 'posixThreads');
    const matching = (word: string): Thread[] => {
      const number = parseInt(word, 16);
      const isNamed = (thread: Thread): boolean => !shell.strict && thread.label === word;
      return threads.filter(
        (thread) =>
          isNamed(thread) || [number, posixClasses.posixThreads.idBase + number].includes(thread.id),
      );
    };
    const shown = words.length === 0 ? threads : words.flatMap(matching);
    return shell.writeLines([listings.tasks.header, SEPARATOR, ...shown.map(taskRow)]);
  },
};

const NOUNS = [
  ['posixMessageQueues', 'queue'],
  ['posixSemaphores', 'semaphore'],
  ['posixTimers', 'timer'],
  ['posixShms', 'memory'],
] as const;

const posix: Command = {
  name: 'posix',
  topic: 'monitor',
  summary: 'list POSIX queues, named semaphores, timers and shared memory',
  details:
    "Mutexes and the other objects without an id show in 'pthread' and 'task why' while a thread waits for one.",
  examples: ['posix'],
  run(shell) {
    const rows = NOUNS.flatMap(([name, noun]) =>
      objectsOf<PosixObject>(shell.kernel, name).map((object) => [
        formatId(object.id),
        noun,
        printable(object.name),
        object.describe(),
      ]),
    );
    return shell.writeLines(columns([['ID', 'KIND', 'NAME', 'STATE'], ...rows]));
  },
};

export const posixCommands: readonly Command[] = [pthread, posix];
