import type { Job } from '../../src/base/job.js';
import { hex32 } from '../../src/base/format.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { forkHome, readBody, runInFork } from './body.js';
import { directive, type Reply } from './directive.js';
import { tasks } from './object-kind.js';

export const signal: Command = {
  name: 'signal',
  topic: 'kernel',
  summary: "send a task's 32 signals, and catch them",
  details:
    "A signal ends no wait. The routine runs in its task, when that next runs. What it prints goes to 'log'.",
  examples: ['signal catch "echo caught"', 'signal send SELF 0x4'],
  subcommands: [
    tasks.action(
      { name: 'send', summary: 'make signals pending for a task that has a routine', usage: 'TASK MASK' },
      (task, { kernel }, args) => kernel.signals.send(task, args.integer('MASK', uint32)),
    ),
    directive({ name: 'hold', summary: "keep the calling task's signals pending" }, ({ kernel }) =>
      kernel.tasks.setModes({ asrEnabled: false }),
    ),
    directive({ name: 'allow', summary: "let the calling task's signals through again" }, ({ kernel }) =>
      kernel.tasks.setModes({ asrEnabled: true }),
    ),
    directive(
      {
        name: 'catch',
        summary: "set the calling task's signal routine, or take it away",
        usage: '[BODY]',
        options: { '-a': 'hold further signals back while it runs', '-p': 'run it without preemption' },
        details: "BODY is commands or a script. 'log' shows the signals of each run.",
      },
      function* (shell, args): Job<Reply> {
        const { signals, executing, notices } = shell.kernel;
        if (!args.has('BODY')) return signals.catch(undefined);
        const body = yield* readBody(shell, args.text('BODY'));
        const home = forkHome(shell, executing.name, body);
        return signals.catch({
          modes: { preemptible: !args.has('-p'), timesliced: false, asrEnabled: !args.has('-a') },
          run(pending): Job {
            notices.emit({ source: executing.name, text: `signals ${hex32(pending)}` });
            return runInFork(home, executing.name, body);
          },
          release: () => home.release(),
        });
      },
    ),
  ],
};
