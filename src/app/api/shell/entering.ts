// How the shell's threads get into the application's C.
import { PosixError } from '../../../base/errno.js';
import { UserError } from '../../../base/errors.js';
import { Interrupted, type Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import { alignUp } from '../../../base/numbers.js';
import { toBytes } from '../../../base/text.js';
import { BrokenPipe, Pipe } from '../../../shell/pipe.js';
import { CONSOLE_PATH } from '../../../shell/service.js';
import type { Session } from '../../../shell/session.js';
import type { Shell } from '../../../shell/shell.js';
import { immediateOutput, type Input } from '../../../shell/streams.js';
import type { Application } from '../../application.js';
import { Halted } from '../../fault.js';
import { withSessionStreams } from '../libc/session-streams.js';

const POINTER_BYTES = 4;
/** About what the host spends on each write that is held back. */
const PIECE_BYTES = 128;

/** What a thread is doing for the shell. */
interface Visit {
  /** Those that `__virtems_shell_take_words` is about to fetch. */
  words: readonly Uint8Array[];
  /** The shell whose streams its C has. */
  shell?: Shell;
  /** How many of the application's commands it is in the middle of. */
  commands: number;
  /** The `rtems_shell_env_t` of the main loop or the command that it runs, or 0. */
  env: number;
}

const newVisit = (): Visit => ({ words: [], commands: 0, env: 0 });

export function visitOf(app: Application): Visit {
  return app.context.part(newVisit);
}

/** Lays the words out as `argv`, and gives their number. */
export function takeWords(app: Application, address: number): number {
  const { memory } = app;
  const { words } = visitOf(app);
  let text = address + (words.length + 1) * POINTER_BYTES;
  words.forEach((word, index) => {
    memory.setU32(address + index * POINTER_BYTES, text);
    memory.write(text, word);
    text += word.length;
  });
  memory.setU32(address + words.length * POINTER_BYTES, 0);
  return words.length;
}

export function readWords({ memory }: Application, count: number, address: number): string[] {
  if (count > limits.commandWords) throw new PosixError('E2BIG');
  return Array.from({ length: count }, (_, index) =>
    memory.string(memory.u32(address + index * POINTER_BYTES)),
  );
}

/** Calls an export of runtime/src/shell/shell.c, with words, and with the shell's streams, user and directory. */
export function* enter(
  app: Application,
  shell: Shell,
  name: string,
  words: readonly string[],
  ...args: number[]
): Job<number> {
  const visit = visitOf(app);
  const outer = visit.shell;
  visit.words = words.map((word) => toBytes(`${word}\0`));
  const bytes = visit.words.reduce((sum, { length }) => sum + POINTER_BYTES + length, POINTER_BYTES);
  if (bytes > limits.commandArgumentBytes)
    throw new UserError(`its words are over the limit of ${limits.commandArgumentBytes} bytes`);
  visit.shell = shell;
  try {
    return yield* withSessionStreams(app, shell, app.call(name, alignUp(bytes, POINTER_BYTES), ...args));
  } catch (error) {
    // A telnet session goes on inside the application's C, and has to outlive it.
    if (error instanceof Halted && app.kernel.executing.kind === 'session')
      throw new UserError('the application has ended; `reset` starts it again');
    throw error;
  } finally {
    visit.shell = outer;
  }
}

/** Reads a stream to its end. */
export function* readAhead(shell: Shell, input: Input): Job<Buffer> {
  const lease = shell.buffers.lease();
  const chunks: Uint8Array[] = [];
  for (let size = 0, chunk; (chunk = yield* input.read(limits.inputFileBytes)).length > 0;) {
    if ((size += chunk.length) > limits.inputFileBytes)
      throw new UserError(`its input is over the limit of ${limits.inputFileBytes} bytes`);
    lease.resize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function inputOf(bytes: Uint8Array): Input {
  let taken = 0;
  return {
    *read(count) {
      return bytes.subarray(taken, (taken = Math.min(bytes.length, taken + count)));
    },
  };
}

/**
 * The commands of a pipeline take turns on one thread, but C has one stack there. So a command that starts
 * inside another must end before that goes on: it takes all its input first, and holds its output back.
 */
function* apartFromPipes(app: Application, shell: Shell, run: (shell: Shell) => Job<number>): Job<number> {
  const visit = visitOf(app);
  const { stdout } = shell;
  const stdin =
    visit.commands > 0 && shell.stdin instanceof Pipe
      ? inputOf(yield* readAhead(shell, shell.stdin))
      : shell.stdin;
  const holds = visit.commands > 0 && stdout instanceof Pipe;
  if (!holds && stdin === shell.stdin) return yield* run(shell);
  const lease = shell.buffers.lease();
  let heldBytes = 0;
  const held = immediateOutput((data) => {
    lease.resize((heldBytes += data.length + PIECE_BYTES));
    stdout.put(data);
  });
  return yield* run(shell.withStreams({ stdin, stdout: holds ? held : stdout }));
}

export function runCommand(
  app: Application,
  shell: Shell,
  command: number,
  words: readonly string[],
): Job<number> {
  return apartFromPipes(app, shell, function* (ownShell) {
    const visit = visitOf(app);
    const thread = app.kernel.executing;
    const owned = new Set(thread.mutexes);
    const session = sessionOfThread(app);
    const place = [shell.terminal?.path ?? CONSOLE_PATH, session?.dialogue.name ?? thread.name];
    const { env } = visit;
    visit.commands++;
    try {
      return yield* enter(app, ownShell, '__virtems_shell_run_command', [...words, ...place], command, env);
    } catch (error) {
      // It will never come to release them, and the tasks that share them would wait for ever.
      if (error instanceof Interrupted || error instanceof BrokenPipe)
        for (const mutex of [...(thread.mutexes ?? [])].reverse()) if (!owned.has(mutex)) mutex.surrender();
      throw error;
    } finally {
      visit.commands--;
      visit.env = env;
    }
  });
}

export function sessionOfThread({ shells, kernel }: Application): Session | undefined {
  for (const session of shells.sessions) if (session.thread === kernel.executing) return session;
  return undefined;
}
