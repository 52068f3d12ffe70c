import { InputError } from '../base/errors.js';
import { readHostText } from '../base/host-files.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { decodeText, splitLines } from '../base/text.js';
import type { Thread } from '../kernel/thread.js';
import type { Shell } from '../shell/shell.js';
import type { TargetOptions } from '../system/options.js';
import { startSystem, type System } from '../system/system.js';
import { closeOnSignals } from './signals.js';
import { StandardOutput } from './standard-output.js';

export interface RunOptions extends TargetOptions {
  readonly command?: string;
  readonly errexit?: boolean;
}

interface Script {
  readonly name: string;
  readonly lines: readonly string[];
}

const STUCK_STATUS = 1;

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

async function readScript(file: string, command?: string): Promise<Script> {
  if (command !== undefined) return { name: '-c', lines: splitLines(decodeText(Buffer.from(command))) };
  if (file === '-') return { name: 'stdin', lines: splitLines(await readStandardInput()) };
  return { name: file, lines: splitLines(readHostText(file)) };
}

/** Runs a script to its end, over any resets in it, and closes the machine. */
class ScriptRun {
  status = 0;
  private nextLine = 0;
  private session!: Thread;
  private releaseClock?: () => void;

  constructor(
    private readonly system: System,
    private readonly script: Script,
    private readonly output: StandardOutput,
    private readonly stopOnFailure: boolean,
  ) {
    const { machine } = system;
    machine.pacer.rested.on(() => this.failIfStuck());
    machine.booted.on(() => void machine.idle().then(() => this.resume()));
    this.resume();
  }

  private get place(): string {
    return `${this.script.name}:${this.nextLine}`;
  }

  private resume(): void {
    const { machine, shells } = this.system;
    machine.enter(() => {
      this.releaseClock?.();
      this.session = shells.runDetached(undefined, this.output.on(machine), (shell) => this.runLines(shell));
      this.releaseClock = machine.pacer.pull(this.session);
    });
  }

  private *runLines(shell: Shell): Job {
    shell.stopOnFailure = this.stopOnFailure;
    try {
      while (this.nextLine < this.script.lines.length && !shell.exiting) {
        const line = this.script.lines[this.nextLine++];
        this.status = 0;
        this.status = yield* shell.execute(line, this.place);
      }
    } finally {
      this.system.machine.requestSoon('close');
    }
  }

  /** Nobody else is connected, so a wait that no alarm will end lasts for ever. */
  private failIfStuck(): void {
    const { machine } = this.system;
    const { wait, waitDescription } = this.session;
    const timePasses = machine.pacer.mode !== 'manual';
    const alarmSet = machine.target.clock.nextDeadlineNs !== undefined;
    if (!machine.isOpen || waitDescription === undefined || wait?.external || (alarmSet && timePasses))
      return;
    const line = this.script.lines[this.nextLine - 1].trim();
    const why = alarmSet
      ? "the clock is manual; use 'clock tick' or --clock fast"
      : 'nothing can ever wake it';
    this.output.put(`${this.place}: '${line}' waits for ${waitDescription}, and ${why}\n`);
    this.status = STUCK_STATUS;
    machine.close();
  }
}

/** `virtems run`. Returns the exit status. */
export async function run(file: string, options: RunOptions): Promise<number> {
  const script = await readScript(file, options.command);
  const output = new StandardOutput();
  const system = await startSystem(options, (data) => output.put(data));
  const stopped = closeOnSignals(system.machine);
  const scriptRun = new ScriptRun(system, script, output, options.errexit ?? false);
  const signalStatus = await stopped;
  output.flush();
  return signalStatus ?? scriptRun.status;
}
