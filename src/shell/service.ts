import { Budget } from '../base/budget.js';
import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import { type Job, runAtOnce } from '../base/job.js';
import { limits } from '../base/limits.js';
import { connectConsolePort } from '../drivers/samv71/console.js';
import type { Device } from '../fs/device.js';
import type { FileContext } from '../fs/file-context.js';
import type { Thread } from '../kernel/thread.js';
import type { Machine } from '../target/machine.js';
import type { Target } from '../target/target.js';
import { CommandTable } from './command-table.js';
import type { Command } from './command.js';
import { directHost } from './host.js';
import { report } from './invoke.js';
import { accountWarnings } from './login/accounts.js';
import { LoginThrottle } from './login/throttle.js';
import type { Pipeline } from './parser.js';
import { Session, type SessionOptions, type StartedShell } from './session.js';
import { Shell } from './shell.js';
import { immediateOutput, noInput, type Output } from './streams.js';
import type { Link, Terminal } from './terminal.js';

export const CONSOLE_PATH = '/dev/console';
const START_UP_SCRIPT = '/etc/rc';

export interface ShellSettings {
  /** Called when a boot first needs one. */
  readonly commands: () => readonly Command[];
  readonly strict: boolean;
  readonly login: boolean;
  readonly promptName?: string;
  /** What each boot prints on the console first. */
  readonly greeting?: (target: Target) => string;
}

/** `TNTa` to `TNTz`, as RTEMS's telnet server names them, and then `T026` and on. */
function taskName(slot: number): string {
  if (slot < 26) return `TNT${String.fromCharCode(97 + slot)}`;
  return slot < 1000 ? `T${String(slot).padStart(3, '0')}` : String(slot);
}

function takeLowest(taken: Set<number>): number {
  let number = 0;
  while (taken.has(number)) number++;
  taken.add(number);
  return number;
}

function outputDevice(output: Output): Device {
  return {
    kind: 'character',
    *write(_, bytes) {
      output.put(Buffer.from(bytes));
      yield* output.drain();
      return bytes.length;
    },
  };
}

/** The shells of a machine: what they share, and who is connected. A reset starts it all afresh. */
export class ShellService {
  readonly strict: boolean;
  readonly login: boolean;
  readonly promptName?: string;
  readonly sessions = new Set<Session>();
  readonly opened = new Emitter<Session>();
  /** A session's shell has come to `exit`, or to the end of its input. */
  readonly exited = new Emitter<Session>();
  /** What the target writes to /dev/console. */
  readonly consoleOutput = new Emitter<string | Uint8Array>();
  readonly environment = new Map<string, string>();
  readonly parsedLines = new Map<string, readonly Pipeline[]>();
  readonly typedAhead = new Budget(limits.allPendingInputBytes);
  readonly loginThrottle = new LoginThrottle((delayMs, fire) => this.host.after(delayMs, fire));
  readonly aboutToFlush = new Emitter();
  host = directHost;
  /** The sessions are being ended by a reset or a shutdown. */
  isHalting = false;
  commandBuffers!: Budget;
  /** The present boot's /dev/console. */
  console!: Output;
  /** What the application of this boot has started. Every session but telnet's counts as the console. */
  started: { console?: StartedShell; telnet?: StartedShell } = {};

  private table?: CommandTable;
  private readonly unflushed: Terminal[] = [];
  /** The sessions that a reset is to keep, and what starts each again. */
  private parked?: (() => void)[];
  private readonly takenSlots = new Set<number>();
  private readonly takenPtys = new Set<number>();

  constructor(
    readonly machine: Machine,
    private readonly settings: ShellSettings,
  ) {
    ({ strict: this.strict, login: this.login, promptName: this.promptName } = settings);
    machine.pacer.flushing.on(() => this.flush());
    machine.halting.on(() => {
      this.isHalting = true;
      for (const session of this.sessions) {
        if (this.parked) this.parked.push(session.park());
        else session.take(['close']);
      }
      this.isHalting = false;
    });
    machine.closed.on(() => this.loginThrottle.close());
    machine.booted.on(() => this.start());
  }

  get target(): Target {
    return this.machine.target;
  }

  get commands(): CommandTable {
    return (this.table ??= new CommandTable(this.settings.commands()));
  }

  readonly flushSoon = (terminal: Terminal): void => void this.unflushed.push(terminal);

  /** Sends what the terminals have built up. */
  flush(): void {
    if (this.unflushed.length > 0) this.aboutToFlush.emit();
    for (let terminal; (terminal = this.unflushed.pop());) terminal.flush();
  }

  /** The last step of a boot: /dev/console, and the start-up script if there is one. */
  start(): void {
    const { fileSystem, log } = this.target;
    const { write: writeLog } = log.writer('console');
    this.table = undefined;
    this.commandBuffers = new Budget(limits.commandBufferBytes);
    this.environment.clear();
    this.started = {};
    if (!this.parked) this.takenSlots.clear();
    const console = immediateOutput((data) => {
      writeLog(data);
      this.consoleOutput.emit(data);
    });
    this.console = console;
    connectConsolePort(this.target, (bytes) => console.put(bytes));
    fileSystem.addDevice(CONSOLE_PATH, outputDevice(console));
    for (const { terminal } of this.sessions) this.addPty(terminal);
    if (this.settings.greeting) console.put(this.settings.greeting(this.target));
    if (fileSystem.context().exists(START_UP_SCRIPT)) {
      this.runDetached('UI1', console, function* (shell) {
        yield* shell.executeScript(yield* shell.files.readText(START_UP_SCRIPT), START_UP_SCRIPT);
      });
    }
  }

  /** Boots again. Each session stays connected, and its running command ends as at Ctrl-C. */
  resetKeepingSessions(): void {
    const parked: (() => void)[] = (this.parked = []);
    try {
      this.machine.reset();
    } finally {
      this.parked = undefined;
      this.machine.enter(() => parked.forEach((resume) => resume()));
    }
  }

  /** Shows lines to everyone who is logged in, without spoiling what they are typing. */
  announce(text: string): void {
    this.machine.enter(() => {
      for (const { user, terminal, dialogue } of this.sessions) {
        if (user !== undefined && !terminal.fullScreen && !terminal.isCongested)
          dialogue.announce(text.endsWith('\n') ? text : `${text}\n`);
      }
    });
  }

  /** What stands in the way of logins, if they are asked for. */
  async loginWarnings(): Promise<string[]> {
    if (!this.login || !this.machine.isOpen) return [];
    return this.readAtOnce(accountWarnings);
  }

  /** For the host's own look at a few small files. It takes no step of the kernel, which a capture would miss. */
  readAtOnce<Result>(read: (files: FileContext) => Job<Result>): Result {
    const files = this.target.fileSystem.context();
    try {
      return runAtOnce(read(files));
    } finally {
      files.release();
    }
  }

  open(link: Link, options: SessionOptions): Session {
    return this.machine.enter(() => {
      if (!this.machine.isOpen) throw new UserError('the target is closed');
      if (this.sessions.size >= limits.sessions)
        throw new UserError(`too many sessions: the limit is ${limits.sessions}`);
      const slot = takeLowest(this.takenSlots);
      const pty = options.kind === 'console' ? undefined : takeLowest(this.takenPtys);
      const device = pty === undefined ? CONSOLE_PATH : `/dev/pty${pty}`;
      const session = new Session(this, link, options, { task: taskName(slot), device });
      this.addPty(session.terminal);
      this.sessions.add(session);
      const onConsole =
        pty === undefined ? this.consoleOutput.on((data) => session.terminal.offer(data)) : undefined;
      session.closed.on(() => {
        onConsole?.();
        if (pty !== undefined && this.takenPtys.delete(pty)) this.target.fileSystem.removeDevice(device);
        this.takenSlots.delete(slot);
        this.sessions.delete(session);
      });
      this.opened.emit(session);
      return session;
    });
  }

  /** Runs a job in a root session that has no terminal. Without a name it takes the next of `TNTa`, `TNTb`. */
  runDetached(name: string | undefined, output: Output, body: (shell: Shell) => Job): Thread {
    const { kernel, fileSystem } = this.target;
    const streams = { stdin: noInput, stdout: output, stderr: output };
    const shell = new Shell({ service: this, files: fileSystem.context(), ...streams, settles: true });
    function* run(): Job {
      try {
        yield* body(shell);
      } catch (error) {
        report(shell, error, 'shell');
      } finally {
        shell.release();
      }
    }
    return kernel.startSession(name ?? taskName(takeLowest(this.takenSlots)), run());
  }

  private addPty(terminal: Terminal): void {
    if (terminal.path !== CONSOLE_PATH)
      this.target.fileSystem.addDevice(terminal.path, outputDevice(terminal));
  }
}
