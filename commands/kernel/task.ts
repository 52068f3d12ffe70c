import { UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { printable } from '../../src/base/text.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import { backtrace } from '../app/backtrace.js';
import { readBody, startTask } from './body.js';
import { directive, hexWord, type Reply } from './directive.js';
import { listingCommand } from './listing-command.js';
import { formatModes, listings } from './listings.js';
import { identAction, schedulers, tasks } from './object-kind.js';
import { explainTask } from './why.js';

const lifeActions: readonly Action[] = [
  tasks.creation(
    {
      summary: 'create a dormant task; a lower PRIORITY is more important',
      usage: 'NAME PRIORITY',
      options: {
        '-T': 'timesliced',
        '-p': 'not preemptible',
        '-s STACK': 'bytes of stack, if more than the configured minimum',
      },
    },
    (name, { kernel }, args) =>
      kernel.tasks.create(name, args.integer('PRIORITY', uint32), {
        timesliced: args.has('-T'),
        preemptible: !args.has('-p'),
        stackBytes: args.integer('-s', { ...uint32, fallback: 0 }),
      }),
  ),
  tasks.action(
    {
      name: 'start',
      summary: 'give a task its body and make it ready',
      usage: 'NAME BODY',
      options: {
        '--loop[=N]': 'run the body N times, or for ever',
        '--init FIRST': 'commands to run once, before the loop',
      },
      details:
        'BODY is shell commands in quotes, or the path of a script. A command that fails does not stop it, ' +
        "and the task exits at its end. What it prints goes to 'log'; 'trace calls' shows each status.",
      examples: ['task start T1 "sem obtain LOCK; work 3; sem release LOCK; task sleep 10" --loop'],
    },
    function* (task, shell, args): Job<Reply> {
      const laps = args.has('--loop') ? args.integer('--loop', { min: 1, fallback: Infinity }) : 1;
      const init = args.has('--init') ? yield* readBody(shell, args.text('--init')) : undefined;
      return startTask(shell, task, yield* readBody(shell, args.text('BODY')), laps, init);
    },
  ),
  tasks.action(
    { name: 'restart', summary: 'start a task over, with its first priority and modes' },
    (task, shell) => shell.kernel.tasks.restart(task),
  ),
  tasks.action({ name: 'delete', summary: 'end a task' }, (task, { kernel }) => kernel.tasks.delete(task)),
  tasks.action(
    { name: 'suspend', summary: 'keep a task from running, even when its wait ends' },
    (task, shell) => shell.kernel.tasks.suspend(task),
  ),
  tasks.action({ name: 'resume', summary: 'end a suspension' }, (task, { kernel }) =>
    kernel.tasks.resume(task),
  ),
  identAction(tasks),
];

const schedulingActions: readonly Action[] = [
  tasks.action(
    { name: 'priority', summary: 'print the current priority, then set a new one', usage: 'NAME [PRIORITY]' },
    (task, { kernel }, args) =>
      kernel.tasks.setPriority(task, args.integer('PRIORITY', { ...uint32, fallback: 0 })),
  ),
  directive(
    {
      name: 'mode',
      summary: "change the calling task's modes, or print them",
      options: {
        '-T': 'timeslicing on',
        '-t': 'timeslicing off',
        '-P': 'preemption on',
        '-p': 'preemption off',
      },
    },
    ({ kernel }, args) =>
      args.words.length === 0
        ? { text: formatModes(kernel.executing) }
        : kernel.tasks.setModes({
            timesliced: args.toggle('-T', '-t'),
            preemptible: args.toggle('-P', '-p'),
          }),
  ),
  {
    name: 'sleep',
    summary: 'wait for that many ticks; 0 yields to tasks of equal priority',
    usage: 'TICKS',
    run: ({ kernel }, args) => kernel.tasks.sleep(args.integer('TICKS', uint32)),
  },
  tasks.action(
    {
      name: 'affinity',
      summary: 'set or print the processors a task may use, one bit each',
      usage: 'NAME [MASK]',
    },
    (task, { kernel }, args) =>
      args.has('MASK')
        ? kernel.tasks.setAffinity(task, args.integer('MASK', uint32))
        : hexWord(task.affinity),
  ),
  tasks.action(
    {
      name: 'scheduler',
      summary: 'move a task to another scheduler instance, or print its own',
      usage: 'NAME [SCHEDULER] [PRIORITY]',
      complete: { SCHEDULER: schedulers.complete },
    },
    (task, { kernel }, args) => {
      if (!args.has('SCHEDULER')) return { text: task.instance.name };
      const instance = schedulers.find({ kernel }, args.text('SCHEDULER'));
      if (typeof instance === 'string') return instance;
      const priority = args.integer('PRIORITY', { ...uint32, fallback: task.realPriority.priority });
      return kernel.tasks.setScheduler(task, instance, priority);
    },
  ),
];

const inspectionActions: readonly Action[] = [
  backtrace,
  tasks.action(
    { name: 'why', summary: 'explain what a task waits for, through each mutex and its owner' },
    function* (task, shell): Job<Reply> {
      yield* shell.writeLines(explainTask(shell.target, task).map(printable));
      return 'RTEMS_SUCCESSFUL';
    },
  ),
  tasks.action(
    { name: 'name', summary: 'set or print the longer name that reports show', usage: 'NAME [TEXT]' },
    (task, { kernel }, args) => {
      if (!args.has('TEXT')) return { text: printable(task.label) };
      if (kernel.tasks.setLabel(task, args.text('TEXT'))) return 'RTEMS_SUCCESSFUL';
      const size = kernel.configuration.threadNameBytes;
      throw new UserError(`cut to '${printable(task.label)}': CONFIGURE_MAXIMUM_THREAD_NAME_SIZE is ${size}`);
    },
  ),
  {
    name: 'stack',
    summary: "declare that the calling task has used that much stack, for 'stackuse' and the stack checker",
    usage: 'BYTES',
    run({ kernel: { executing } }, args): void {
      if (executing.kind !== 'task') throw new UserError("only a task's body has a stack");
      executing.stackUsedBytes = Math.max(executing.stackUsedBytes ?? 0, args.integer('BYTES', uint32));
    },
  },
];

export const task: Command = listingCommand(listings.tasks, {
  name: 'task',
  topic: 'monitor',
  stock: true,
  summary: 'list, create and control tasks',
  details:
    'NAME is up to four characters, an id, or SELF. A directive that fails prints its status, such as ' +
    'RTEMS_TIMEOUT, and exits with the number of that status.',
  examples: ['task create T1 20', 'task start T1 "work 3; task sleep 10" --loop', 'task why T1'],
  subcommands: [...lifeActions, ...schedulingActions, ...inspectionActions],
});

export const work: Command = {
  name: 'work',
  topic: 'kernel',
  summary: 'keep a processor busy for that many ticks',
  usage: 'TICKS',
  details:
    'This is the only way that commands take processor time, and ticks during which it is preempted do not ' +
    'count. A session has no processor, so there it just waits.',
  examples: ['task start T1 "work 5; echo done"'],
  run: ({ kernel }, args) => kernel.tasks.work(args.integer('TICKS', uint32)),
};
