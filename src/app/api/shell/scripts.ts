// Commands and scripts that the application's C runs.
import { PosixError } from '../../../base/errno.js';
import { VerbatimError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import { decodeText } from '../../../base/text.js';
import type { OpenFile } from '../../../fs/open-file.js';
import { failed, type Status } from '../../../kernel/status.js';
import { report, STOCK_FAILURE } from '../../../shell/invoke.js';
import { greet } from '../../../shell/login/banner.js';
import { lineEcho } from '../../../shell/script-file.js';
import { Shell } from '../../../shell/shell.js';
import { FileOutput, noInput } from '../../../shell/streams.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { filesOf } from '../libc/files/user-environment.js';
import { currentStreamsOf } from '../libc/session-streams.js';
import { readAhead, visitOf } from './entering.js';

interface Script {
  /** Standard input if there is none. */
  readonly input?: string;
  readonly output?: string;
  readonly appends: boolean;
  readonly echoes: boolean;
  /** For a shell that is interactive, but reads no terminal: the device that its greeting names. */
  readonly device?: string;
}

export function optionalString({ memory }: Application, address: number): string | undefined {
  return address ? memory.string(address) : undefined;
}

/** Gives `use` a shell with the caller's directory and user, on these three `FILE`s. */
export function* withCallersShell(
  app: Application,
  files: readonly number[],
  use: (shell: Shell) => Job<number>,
): Job<number> {
  const outer = visitOf(app).shell;
  const shell = new Shell({ service: app.shells, ...currentStreamsOf(app, files), running: outer?.running });
  try {
    const status = yield* use(shell);
    yield* shell.stdout.drain();
    yield* shell.stderr.drain();
    return status;
  } finally {
    shell.buffers.releaseFrom(0);
  }
}

function* opening<Result>(what: string, path: string, open: Job<Result>): Job<Result> {
  try {
    return yield* open;
  } catch (error) {
    throw error instanceof PosixError
      ? new VerbatimError(`shell: open ${what} ${path} failed: ${error.text}`, STOCK_FAILURE)
      : error;
  }
}

/** Gives the last command's status. */
function* runScript(
  shell: Shell,
  { input, output = 'stdout', appends, echoes, device }: Script,
): Job<number> {
  let file: OpenFile | undefined;
  try {
    if (output === 'stderr') shell.stdout = shell.stderr;
    else if (output !== 'stdout') {
      file = yield* opening('output', output, shell.files.openWaiting(output, appends ? 'a' : 'w'));
      shell.stdout = new FileOutput(file);
    }
    if (device !== undefined) yield* greet(shell, device);
    const text =
      input === undefined
        ? decodeText(yield* readAhead(shell, shell.stdin))
        : yield* opening('input', input, shell.readText(input));
    return yield* shell.executeScript(text, input ?? 'stdin', echoes ? lineEcho(shell) : undefined);
  } catch (error) {
    return report(shell, error);
  } finally {
    file?.close();
  }
}

/** RTEMS takes a name of less than four characters for none. */
function taskNameOf(name = ''): string {
  return /^[ -~]{4}/.exec(name)?.[0] ?? 'SENV';
}

function* startScript(
  app: Application,
  name: string,
  stackBytes: number,
  priority: number,
  script: Script,
  waits: boolean,
  standardFiles: readonly number[],
): Job<Status> {
  const { kernel, shells, console } = app;
  const task = kernel.tasks.create(name, priority, { stackBytes, timesliced: true, asrEnabled: false });
  if (failed(task)) return task;
  // A session's pipes and files are gone once the command that started the script has ended.
  const isForSession = visitOf(app).shell !== undefined;
  const streams =
    isForSession && !waits
      ? { stdin: noInput, stdout: console, stderr: console }
      : currentStreamsOf(app, standardFiles);
  const files = filesOf(app).clone();
  const ended = kernel.signal(`the script of ${name}`);
  let hasEnded = false;
  function* body(): Job {
    const shell = new Shell({ service: shells, ...streams, files: files.clone() });
    try {
      yield* runScript(shell, script);
      yield* shell.stderr.drain();
    } finally {
      shell.release();
    }
  }
  kernel.tasks.start(task, body, () => {
    files.release();
    hasEnded = true;
    ended.notify();
  });
  try {
    while (waits && !hasEnded) yield* ended.wait();
  } finally {
    if (isForSession && waits && !hasEnded) kernel.life.end(task);
  }
  return 'RTEMS_SUCCESSFUL';
}

export const scriptCalls: CallGroup = {
  name: 'shell',
  title: 'Shell scripts',
  calls: [
    call(
      'rtems_status_code __virtems_shell_start_script(const char *name, size_t stack_bytes, rtems_task_priority priority, const char *input, const char *output, bool append, bool wait, bool echo, FILE *in, FILE *out, FILE *err)',
      (app, name, stackBytes, priority, input, output, appends, waits, echoes, ...files) => {
        const script = {
          input: optionalString(app, input),
          // RTEMS gives a script no device, and prints that.
          device: input ? undefined : '(null)',
          output: optionalString(app, output),
          appends: appends !== 0,
          echoes: echoes !== 0,
        };
        return startScript(
          app,
          taskNameOf(optionalString(app, name)),
          stackBytes,
          priority,
          script,
          waits !== 0,
          files,
        );
      },
    ),
    call(
      'bool __virtems_shell_run_script(rtems_shell_env_t *env, const char *device, const char *input, const char *output, bool append, bool echo, bool stop_on_failure, const char *cwd, int *last_status, FILE *in, FILE *out, FILE *err)',
      function* (app, env, device, input, output, appends, echoes, stops, cwd, lastStatus, ...files) {
        const script = {
          device: optionalString(app, device),
          input: optionalString(app, input),
          output: optionalString(app, output),
          appends: appends !== 0,
          echoes: echoes !== 0,
        };
        const visit = visitOf(app);
        const outer = visit.env;
        let exited = false;
        const status = yield* withCallersShell(app, files, function* (caller) {
          const shell = caller.nest();
          shell.stopOnFailure = stops !== 0;
          visit.env = env;
          try {
            const folder = app.memory.string(cwd);
            if (shell.files.tryStat(folder)?.type === 'directory') shell.files.chdir(folder);
            return yield* runScript(shell, script);
          } finally {
            exited = shell.exiting;
            visit.env = outer;
            shell.release();
          }
        });
        if (lastStatus) app.memory.setU32(lastStatus, status === STOCK_FAILURE ? -1 : status);
        // As in RTEMS, running out of lines counts as a failure.
        return exited;
      },
    ),
  ],
};
