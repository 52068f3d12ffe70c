import { Emitter } from '../base/emitter.js';
import type { Job } from '../base/job.js';
import { eachLine, printable } from '../base/text.js';
import type { Thread } from '../kernel/thread.js';
import type { Shell } from '../shell/shell.js';
import type { Data, Output } from '../shell/streams.js';
import type { Machine } from '../target/machine.js';
import type { System } from './system.js';

export interface Script {
  readonly name: string;
  readonly text: string;
}

export interface ScriptOutput {
  put(data: Data): void;
  /** The same output, for a shell on the machine's present target. */
  on(machine: Machine): Output;
}

const STUCK_STATUS = 1;

/** Runs a script to its end, over any resets in it, and closes the machine. */
export class ScriptRun {
  status = 0;
  readonly lineBegan = new Emitter();
  private lineNumber = 0;
  private line = '';
  private session!: Thread;
  private releaseClock?: () => void;
  /** Those that are still to run. */
  private readonly lines: Iterator<string, void>;

  constructor(
    private readonly system: System,
    private readonly script: Script,
    private readonly output: ScriptOutput,
    private readonly stopOnFailure: boolean,
  ) {
    const { machine } = system;
    this.lines = eachLine(script.text);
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
      for (let next; !shell.exiting && !(next = this.lines.next()).done;) {
        this.line = next.value;
        this.lineNumber++;
        this.lineBegan.emit();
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

  /** A wait with no deadline. While tasks run, nothing can tell whether one of them will end it. */
  describeOpenWait(): string | undefined {
    const { wait, waitHasDeadline } = this.session;
    if (this.system.machine.pacer.mode !== 'fast' || !wait || wait.external || waitHasDeadline)
      return undefined;
    return this.waitText;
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
