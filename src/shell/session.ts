import { Lease } from '../base/budget.js';
import { Emitter } from '../base/emitter.js';
import { PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { findUser } from '../fs/accounts.js';
import type { Thread } from '../kernel/thread.js';
import { Dialogue } from './dialogue.js';
import type { SessionInput } from './host.js';
import { greet } from './login/banner.js';
import { checkAccount, enterAccount, logIn, type LoginCheck } from './login/login.js';
import type { ShellService } from './service.js';
import { Shell } from './shell.js';
import { indexOfByte } from './streams.js';
import { type Link, Terminal } from './terminal.js';

const CTRL_C = '\x03';
const CTRL_C_BYTE = 3;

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

/** What an application has asked for, when it starts a shell on the console or a telnet server. */
export interface StartedShell {
  readonly promptName?: string;
  readonly checkLogin?: LoginCheck;
  /** Runs in place of the shell, and may call `converse`. False leaves the session to the shell after all. */
  serve?(session: Session): Job<boolean>;
}

/** One person or program at a terminal: a task that logs in, edits lines and runs them. */
export class Session {
  readonly terminal: Terminal;
  readonly dialogue: Dialogue;
  readonly closed = new Emitter();
  thread: Thread;
  startedMs: number;
  /** Nothing until the login has passed. */
  user?: string;
  private state: 'open' | 'between boots' | 'closed' = 'open';
  private hasLoggedIn = false;
  private cancelLoginTimer?: () => void;

  constructor(
    private readonly service: ShellService,
    private readonly link: Link,
    readonly options: SessionOptions,
    private readonly names: { readonly task: string; readonly device: string },
  ) {
    const { kernel, clock } = service.target;
    this.terminal = new Terminal(
      kernel,
      link,
      names.device,
      service.flushSoon,
      new Lease(service.typedAhead),
    );
    const promptName = service.promptName ?? (options.kind === 'telnet' ? 'TLNT' : 'SHLL');
    this.dialogue = new Dialogue(this.makeShell(), this.terminal, promptName);
    this.startedMs = clock.timeOfDayMs;
    this.thread = kernel.startSession(names.task, this.untilFinished(this.run()));
  }

  get isOpen(): boolean {
    return this.state !== 'closed';
  }

  get shell(): Shell {
    return this.dialogue.shell;
  }

  /** The line that is running. */
  get line(): string | undefined {
    return this.dialogue.line;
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
    if (this.user !== undefined) this.pass(['interrupt']);
  }

  resize(columns: number, rows: number): void {
    this.pass(['resize', columns, rows]);
  }

  setTerminalType(name: string): void {
    this.pass(['terminal', name]);
  }

  /** The link can take output again. */
  drained(): void {
    this.pass(['drained']);
  }

  /** No more will be typed. The session ends when it has run what it has. */
  endInput(): void {
    this.pass(['end']);
  }

  /** Ends the session now: it leaves its wait queues, releases its mutexes and frees its task. */
  close(): void {
    this.pass(['close']);
  }

  /** The one way in from outside. The methods above lead here, by way of the shells' host. */
  take(input: SessionInput): void {
    const { terminal } = this;
    // The console resizes while it paints, and no thread cares unless it has the full screen.
    if (input[0] === 'resize' && !terminal.fullScreen) return terminal.resize(input[1], input[2]);
    if (input[0] === 'terminal') return void (terminal.type = input[1]);
    this.enter(() => {
      const { kernel } = this.shell;
      if (input[0] === 'keys') terminal.receive(input[1]);
      else if (input[0] === 'resize') terminal.resize(input[1], input[2]);
      else if (input[0] === 'drained') terminal.drained();
      else if (input[0] === 'end') terminal.endInput();
      else if (input[0] === 'interrupt') {
        terminal.discardInput();
        kernel.interrupt(this.thread);
      } else {
        kernel.endSession(this.thread);
        this.finish();
      }
    });
  }

  /** See `Dialogue.interlude`. It is for the session's own thread. */
  interlude(isOver: () => boolean): Job {
    return this.dialogue.interlude(isOver);
  }

  /** Another session has ended the interlude, so this one stops waiting at its prompt. */
  endInterlude(): void {
    this.enter(() => this.dialogue.promptsInVain && this.shell.kernel.interrupt(this.thread));
  }

  /** Gives up its thread before a reset, and keeps the rest. Returns what starts it again on the new target. */
  park(): () => void {
    const { cwd } = this.shell.files;
    this.state = 'between boots';
    this.cancelLoginTimer?.();
    this.shell.kernel.endSession(this.thread);
    this.shell.release();
    this.dialogue.suspend();
    return () => {
      const { kernel, clock } = this.service.target;
      this.state = 'open';
      this.terminal.moveTo(kernel);
      this.dialogue.shell = this.makeShell();
      this.startedMs = clock.timeOfDayMs;
      const job = this.user === undefined ? this.run() : this.resume(this.user, cwd);
      this.thread = kernel.startSession(this.names.task, this.untilFinished(job));
    };
  }

  /** Logs in, if `--login` or the application asks for that. False if it failed. */
  *admit(ownCheck?: LoginCheck): Job<boolean> {
    const { kind, login } = this.options;
    // An application must not weaken what --login promises, or lock out whoever started the target.
    const usesAccounts = login ?? this.service.login;
    const check = usesAccounts
      ? !this.hasLoggedIn && checkAccount
      : login !== false && kind !== 'local' && ownCheck;
    if (check) return yield* this.logIn(check);
    this.user ??= 'root';
    return true;
  }

  /** The greeting, and then prompts until `exit` or the end of the input. */
  *converse(promptName?: string): Job {
    const { shell, terminal, dialogue } = this;
    dialogue.name = this.service.promptName ?? promptName ?? dialogue.name;
    shell.exiting = false;
    yield* greet(shell, terminal.path);
    yield* dialogue.run();
    this.service.exited.emit(this);
  }

  *logIn(check: LoginCheck): Job<boolean> {
    const { kind, address } = this.options;
    const giveUp = (): void => {
      this.terminal.put(`\nLogin timed out after ${limits.loginSeconds} seconds\n`);
      this.take(['close']);
    };
    if (kind !== 'console')
      this.cancelLoginTimer = this.service.host.after(limits.loginSeconds * 1000, giveUp);
    const before = this.user;
    this.user = undefined;
    const name = yield* logIn(this.shell, this.terminal, address ?? this, check);
    this.cancelLoginTimer?.();
    this.user = name ?? before;
    this.hasLoggedIn ||= name !== undefined;
    return name !== undefined;
  }

  private makeShell(): Shell {
    const { service, terminal } = this;
    const streams = { stdin: terminal, stdout: terminal, stderr: terminal };
    return new Shell({
      service,
      files: service.target.fileSystem.context(),
      ...streams,
      terminal,
      settles: true,
    });
  }

  private type(data: Buffer | string): void {
    this.pass(['keys', data]);
  }

  private pass(input: SessionInput): void {
    this.service.host.pass(this, input);
  }

  private enter(action: () => void): void {
    this.service.machine.enter(() => this.isOpen && action());
  }

  private finish(): void {
    if (this.state !== 'open') return;
    this.state = 'closed';
    this.cancelLoginTimer?.();
    this.shell.release();
    this.terminal.discardInput();
    this.terminal.flush();
    // Someone else may be writing to this terminal's device.
    this.terminal.drained();
    this.closed.emit();
    this.link.close();
  }

  private *untilFinished(job: Job): Job {
    try {
      yield* job;
    } finally {
      this.finish();
    }
  }

  private *run(): Job {
    const started = this.service.started[this.options.kind === 'telnet' ? 'telnet' : 'console'];
    if (!(yield* this.admit(started?.checkLogin))) return;
    if (!started?.serve || !(yield* started.serve(this))) yield* this.converse(started?.promptName);
  }

  /** The same user in the same place, as far as the new boot has them. */
  private *resume(name: string, cwd: string): Job {
    const { files } = this.shell;
    const user = this.hasLoggedIn ? yield* findUser(files, name) : undefined;
    const isAdmitted = user
      ? yield* enterAccount(files, user, this.terminal.path)
      : !(this.hasLoggedIn && this.service.login);
    if (!isAdmitted) return;
    try {
      files.chdir(cwd);
    } catch (error) {
      if (!(error instanceof PosixError)) throw error;
    }
    yield* this.dialogue.run();
    this.service.exited.emit(this);
  }
}
