import { Lease } from '../base/budget.js';
import { Emitter } from '../base/emitter.js';
import { Interrupted, type Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { printable } from '../base/text.js';
import type { Thread } from '../kernel/thread.js';
import { complete } from './editor/completion.js';
import { History } from './editor/history.js';
import { type EditorSetup, LineEditor } from './editor/line-editor.js';
import { readGreeting } from './login/banner.js';
import { logIn } from './login/login.js';
import { indexOfByte } from './streams.js';
import type { ShellService } from './service.js';
import { Shell } from './shell.js';
import { type Link, Terminal } from './terminal.js';
import { STOCK_LINE_CHARACTERS } from './words.js';

const CTRL_C = '\x03';
const CTRL_C_BYTE = 3;
const STOCK_HISTORY_LINES = 32;
/** As in POSIX shells: 128 and the number of SIGINT. */
export const INTERRUPTED_STATUS = 130;

export interface SessionOptions {
  /** `telnet` has the prompt TLNT. `console` is on /dev/console, and every other kind on a pty. */
  readonly kind: 'telnet' | 'raw' | 'console' | 'local';
  /** Where it comes from, for `who`. */
  readonly peer?: string;
  /** The client's network address. Failed logins slow all connections from it. */
  readonly address?: string;
  /** False for someone who needs no login because they started the target. */
  readonly login?: boolean;
}

/** One person or program at a terminal: a task that logs in, edits lines and runs them. */
export class Session {
  readonly terminal: Terminal;
  readonly shell: Shell;
  readonly thread: Thread;
  readonly startedMs: number;
  /** A line was entered, at this prompt. */
  readonly lineStarted = new Emitter<{ readonly prompt: string; readonly line: string }>();
  /** That line has finished, with this status. Its output has been put, and the next prompt has not. */
  readonly lineDone = new Emitter<number>();
  readonly closed = new Emitter();
  /** Nothing until the login has passed. */
  user?: string;
  /** The line that is running. */
  line?: string;
  private open = true;
  private lastPrompt?: { readonly cwd: string; readonly uid: number; readonly text: string };
  private loginTimer?: NodeJS.Timeout;

  constructor(
    private readonly service: ShellService,
    private readonly link: Link,
    readonly options: SessionOptions,
    names: { readonly task: string; readonly device: string },
  ) {
    const { kernel, fileSystem, clock } = service.target;
    const terminal = new Terminal(
      kernel,
      link,
      names.device,
      service.flushSoon,
      new Lease(service.typedAhead),
    );
    const streams = { stdin: terminal, stdout: terminal, stderr: terminal };
    this.terminal = terminal;
    this.shell = new Shell({ service, files: fileSystem.context(), ...streams, terminal, settles: true });
    this.startedMs = clock.timeOfDayMs;
    this.thread = kernel.startSession(names.task, this.run());
  }

  get isOpen(): boolean {
    return this.open;
  }

  get prompt(): string {
    const { cwd, uid } = this.shell.files;
    if (this.lastPrompt?.cwd === cwd && this.lastPrompt.uid === uid) return this.lastPrompt.text;
    const name = this.service.promptName ?? (this.options.kind === 'telnet' ? 'TLNT' : 'SHLL');
    this.lastPrompt = { cwd, uid, text: `${name} [${printable(cwd)}] ${uid === 0 ? '#' : '$'} ` };
    return this.lastPrompt.text;
  }

  /** Takes what was typed. Ctrl-C acts at once, ahead of any input that is still waiting. */
  receive(data: Buffer | string): void {
    const first = typeof data === 'string' ? data.indexOf(CTRL_C) : indexOfByte(data, CTRL_C_BYTE);
    if (first < 0) return this.type(data);
    const part = (start: number, end?: number): Buffer | string =>
      typeof data === 'string' ? data.slice(start, end) : data.subarray(start, end);
    this.type(part(0, first));
    if (this.terminal.fullScreen) return this.type(part(first));
    this.interrupt();
    this.type(part(data.lastIndexOf(CTRL_C) + 1));
  }

  interrupt(): void {
    if (this.user === undefined) return;
    this.enter(() => {
      this.terminal.discardInput();
      this.shell.kernel.interrupt(this.thread);
    });
  }

  resize(columns: number, rows: number): void {
    if (this.terminal.fullScreen) this.enter(() => this.terminal.resize(columns, rows));
    else this.terminal.resize(columns, rows);
  }

  /** The link can take output again. */
  drained(): void {
    this.enter(() => this.terminal.drained());
  }

  /** No more will be typed. The session ends when it has run what it has. */
  endInput(): void {
    this.enter(() => this.terminal.endInput());
  }

  /** Ends the session now: it leaves its wait queues, releases its mutexes and frees its task. */
  close(): void {
    this.enter(() => {
      this.shell.kernel.endSession(this.thread);
      this.finish();
    });
  }

  private type(data: Buffer | string): void {
    this.enter(() => this.terminal.receive(data));
  }

  private enter(action: () => void): void {
    this.service.machine.enter(() => this.open && action());
  }

  private finish(): void {
    if (!this.open) return;
    this.open = false;
    clearTimeout(this.loginTimer);
    this.shell.release();
    this.terminal.discardInput();
    this.terminal.flush();
    // Someone else may be writing to this terminal's device.
    this.terminal.drained();
    this.closed.emit();
    this.link.close();
  }

  private *run(): Job {
    const { shell, terminal } = this;
    try {
      this.user = (this.options.login ?? this.service.login) ? yield* this.logIn() : 'root';
      if (this.user === undefined) return;
      terminal.put((yield* readGreeting(shell, '/etc/motd')) ?? '');
      terminal.put(`\nRTEMS Shell on ${terminal.path}. Use 'help' to list commands.\n`);
      const editing: EditorSetup = shell.strict
        ? { terminal, history: new History(STOCK_HISTORY_LINES), longest: STOCK_LINE_CHARACTERS }
        : {
            terminal,
            history: new History(limits.historyLines),
            longest: limits.lineCharacters,
            complete: (line) => complete(shell, line),
          };
      while (!shell.exiting) yield* this.readAndRun(editing);
    } finally {
      this.finish();
    }
  }

  private *logIn(): Job<string | undefined> {
    const giveUp = (): void => {
      this.terminal.put(`\nLogin timed out after ${limits.loginSeconds} seconds\n`);
      this.close();
    };
    if (this.options.kind !== 'console') this.loginTimer = setTimeout(giveUp, limits.loginSeconds * 1000);
    const user = yield* logIn(this.shell, this.terminal, this.options.address ?? this);
    clearTimeout(this.loginTimer);
    return user?.name;
  }

  private *readAndRun(editing: EditorSetup): Job {
    const { shell, terminal, prompt } = this;
    try {
      const editor = new LineEditor(editing, prompt);
      this.line = yield* editor.read();
      shell.exiting = this.line === undefined;
      if (this.line === undefined) return;
      if (this.lineStarted.watched) this.lineStarted.emit({ prompt, line: this.line });
      shell.environment.set('LINES', `${terminal.rows}`).set('COLUMNS', `${terminal.columns}`);
      // The stock shell runs what is left of a long line. Here one character more has it refused.
      yield* shell.execute(editor.truncated && !shell.strict ? `${this.line} ` : this.line);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      terminal.put('^C\n');
      shell.status = INTERRUPTED_STATUS;
    }
    if (this.line !== undefined) this.lineDone.emit(shell.status);
    this.line = undefined;
  }
}
