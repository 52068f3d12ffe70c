import { InputError } from '../base/errors.js';
import { readHostText } from '../base/host-files.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { decodeText, eachLine, printable } from '../base/text.js';
import type { Thread } from '../kernel/thread.js';
import type { Shell } from '../shell/shell.js';
import type { Installation } from '../system/application.js';
import type { TargetOptions } from '../system/options.js';
import { startSystem, type System, warnOnStandardError } from '../system/system.js';
import { ApplicationRun, statusOf } from './run-application.js';
import { closeOnSignals } from './signals.js';
import { StandardOutput } from './standard-output.js';

export interface RunOptions extends TargetOptions {
  readonly command?: string;
  readonly errexit?: boolean;
}

interface Script {
  readonly name: string;
  /** Those that are still to run. */
  readonly lines: Iterator<string, void>;
}

const STUCK_STATUS = 1;
/** In real time. On the fast clock that is hours of the target's. */
const LONG_WAIT_MS = 3000;

export async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limits.inputFileBytes) {
      throw new InputError({ file: 'stdin' }, `larger than the limit of ${limits.inputFileBytes} bytes`);
    }
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

async function readScript(file?: string, command?: string): Promise<Script | undefined> {
  if (command !== undefined) return { name: '-c', lines: eachLine(decodeText(Buffer.from(command))) };
  if (file === undefined) return undefined;
  if (file === '-') return { name: 'stdin', lines: eachLine(await readStandardInput()) };
  return { name: file, lines: eachLine(readHostText(file)) };
}

/** Runs a script to its end, over any resets in it, and closes the machine. */
class ScriptRun {
  status = 0;
  private lineNumber = 0;
  private line = '';
  private session!: Thread;
  private releaseClock?: () => void;
  private readonly longWait = setTimeout(() => this.warnIfWaiting(), LONG_WAIT_MS).unref();

  constructor(
    private readonly system: System,
    private readonly script: Script,
    private readonly output: StandardOutput,
    private readonly stopOnFailure: boolean,
  ) {
    const { machine } = system;
    machine.pacer.becameIdle.on(() => this.failIfStuck());
    machine.booted.on(() => void machine.idle().then(() => this.resume()));
    this.resume();
  }

  private get place(): string {
    return `${this.script.name}:${this.lineNumber}`;
  }

  private resume(): void {
    const { machine, shells } = this.system;
    machine.enter(() => {
      this.releaseClock?.();
      this.session = shells.runDetached(undefined, this.output.on(machine), (shell) => this.runLines(shell));
      this.releaseClock = machine.pacer.fastForward(this.session);
    });
  }

  private *runLines(shell: Shell): Job {
    shell.stopOnFailure = this.stopOnFailure;
    try {
      for (let next; !shell.exiting && !(next = this.script.lines.next()).done;) {
        this.line = next.value;
        this.lineNumber++;
        this.longWait.refresh();
        this.status = 0;
        this.status = yield* shell.execute(this.line, this.place);
      }
    } finally {
      this.system.machine.requestSoon('close');
    }
  }

  private get waitText(): string {
    return printable(`${this.place}: '${this.line.trim()}' waits for ${this.session.waitDescription}`);
  }

  /** While tasks run, nothing can tell whether one of them will end the wait. */
  private warnIfWaiting(): void {
    const { wait, waitHasDeadline } = this.session;
    if (this.system.machine.pacer.mode !== 'fast' || !wait || wait.external || waitHasDeadline) return;
    warnOnStandardError(`${this.waitText}, and nothing has woken it so far; Ctrl-C gives up`);
  }

  /** Nobody else is connected, so a wait that no alarm will end lasts for ever. */
  private failIfStuck(): void {
    const { machine } = this.system;
    const { wait, waitDescription } = this.session;
    const { stopped } = machine.target.clock;
    const timePasses = machine.pacer.mode !== 'manual' && !stopped;
    const alarmSet = machine.target.clock.nextDeadlineNs !== undefined;
    if (!machine.isOpen || waitDescription === undefined || wait?.external || (alarmSet && timePasses))
      return;
    const clock = stopped
      ? "the target is stopped; use 'continue'"
      : "the clock is manual; use 'clock tick' or --clock fast";
    const why = alarmSet || stopped ? clock : 'nothing can ever wake it';
    this.output.put(`${this.waitText}, and ${why}\n`);
    this.status = STUCK_STATUS;
    machine.close();
  }
}

/** `virtems run`. Returns the exit status. */
export async function run(file: string | undefined, options: RunOptions): Promise<number> {
  const script = await readScript(file, options.command);
  const output = new StandardOutput();
  if (options.app) output.holdUpEverything();
  // What the application has printed comes before the report of its fault.
  const warn = (message: string): void => {
    output.flush();
    warnOnStandardError(message);
  };
  const system = await startSystem({ ...options, warn }, (data) => output.put(data));
  const stopped = closeOnSignals(system.machine);
  const { installation } = system;
  const running = script
    ? new ScriptRun(system, script, output, options.errexit ?? false)
    : new ApplicationRun(system, installation as Installation);
  const signalStatus = await stopped;
  output.flush();
  return signalStatus ?? ((installation && statusOf(installation)) || running.status);
}
