// Shell commands as the body of a task.

import { messageOf } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { isStatus, type Status } from '../../src/kernel/status.js';
import type { Thread } from '../../src/kernel/thread.js';
import { parseLine } from '../../src/shell/parser.js';
import type { FinishedCommand, Shell } from '../../src/shell/shell.js';

/** A loop this long is as good as endless: it is not waited for before time may pass. */
const ENDLESS_LAPS = 1_000_000;

/** Runs a body once, in the shell of a task or a timer. */
export interface Body {
  (shell: Shell): Job<unknown>;
  /** The size of the script that it holds. */
  readonly bytes?: number;
}

/** The body is a line of commands, or the path of a script. A syntax error in a line shows at once. */
export function* readBody(shell: Shell, text: string): Job<Body> {
  if (!shell.commands.find(text) && isFile(shell, text)) {
    const script = yield* shell.readText(text);
    return Object.assign((child: Shell) => child.executeScript(script, text), { bytes: script.length });
  }
  parseLine(text, shell.strict);
  return (child) => child.execute(text);
}

/** The shell that a task's or a timer's runs start from. It answers for their scripts until it is released. */
export function forkHome(shell: Shell, name: string, body: Body, init?: Body): Shell {
  const home = shell.fork(name);
  try {
    home.buffers.lease((body.bytes ?? 0) + (init?.bytes ?? 0));
    return home;
  } catch (error) {
    home.release();
    throw error;
  }
}

/** One run of a routine, in a shell of its own. */
export function* runInFork(home: Shell, name: string, body: Body): Job {
  const child = home.fork(name);
  try {
    yield* body(child);
  } finally {
    child.release();
  }
}

function isFile(shell: Shell, path: string): boolean {
  return path !== '' && shell.files.exists(path) && shell.files.stat(path).type === 'file';
}

function statusText({ status, error }: FinishedCommand): string {
  if (status === 0) return 'RTEMS_SUCCESSFUL';
  const message = messageOf(error);
  return isStatus(message) ? message : `exit ${status}`;
}

/** `init` once, and then `body` that many times. */
function* runTask(home: Shell, task: Thread, body: Body, laps: number, init?: Body): Job {
  const { kernel } = home;
  const shell = home.fork(task.name);
  shell.commandDone.on((command) => {
    const value = command.status === 0 ? command.value : undefined;
    kernel.calls.add(kernel.ticks, task, command.text, statusText(command), value);
    if (!task.endless) kernel.loop.spinGuard.progress();
  });
  try {
    yield* kernel.extensions.run('begin', task);
    if (init) yield* init(shell);
    for (let lap = 0; lap < laps && !shell.exiting; lap++) {
      // Even a body with no command has to let the kernel in.
      if (lap > 0) yield;
      yield* body(shell);
    }
  } finally {
    shell.release();
  }
}

/** The task starts, and restarts, in the directory and as the user of this shell now. */
export function startTask(shell: Shell, task: Thread, body: Body, laps: number, init?: Body): Status {
  if (!task.dormant || task.deleted) return 'RTEMS_INCORRECT_STATE';
  const home = forkHome(shell, task.name, body, init);
  task.endless = laps >= ENDLESS_LAPS;
  return shell.kernel.tasks.start(
    task,
    () => runTask(home, task, body, laps, init),
    () => home.release(),
  );
}
