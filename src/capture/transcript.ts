// Turns what the sessions of a replay did into a transcript.
import { limits } from '../base/limits.js';
import { toBytes } from '../base/text.js';
import { INTERRUPTED_STATUS } from '../shell/dialogue.js';
import type { Session } from '../shell/session.js';
import type { System } from '../system/system.js';
import { outputLines } from '../testing/transcript/patterns.js';
import { literalLine } from '../testing/transcript/writer.js';

/** The session in which a transcript moves the clock. */
const CLOCK_SESSION = 'clock';

interface Command {
  readonly session: string;
  /** With its prompt. */
  readonly typed: string;
  readonly output: Uint8Array[];
  outputBytes: number;
  /** Nothing if its session ended first. */
  status?: number;
  /** It read keys, which a transcript cannot type. */
  readKeys?: boolean;
}

/** `end` also comes for a command whose client has left, and `halt` for one that a reset has ended. */
interface Step {
  readonly what: 'start' | 'end' | 'halt';
  readonly command: Command;
  /** Since the capture began. */
  readonly ticks: number;
}

function resultOf({ output, outputBytes, status }: Command, isInterrupted: boolean): string[] {
  const lines = outputLines(Buffer.concat(output).toString()).map(literalLine);
  if (outputBytes > limits.recordedOutputBytes) lines.splice(-1, 1, '...');
  else if (isInterrupted && status === undefined) lines.push('...');
  return status ? [...lines, `@status ${status}`] : lines;
}

export class CommandLog {
  private readonly steps: Step[] = [];
  private sessions = 0;
  private earlierTicks = 0;

  constructor(private readonly system: System) {
    const { machine, shells } = system;
    shells.opened.on((session) => this.watch(session));
    machine.halting.on(() => (this.earlierTicks += machine.target.kernel.ticks));
  }

  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  /** With `movesClock` it is for the manual clock, and lets as many ticks pass between two steps as did. */
  lines(movesClock: boolean): string[] {
    const lines: string[] = [];
    const waiting = new Set<Command>();
    let [session, ticks] = [this.steps[0]?.command.session, 0];
    /** Typed, and not yet written down. */
    let running: Command | undefined;
    const add = (name: string, ...more: string[]): void => {
      if (name !== session) lines.push(`@session ${name}`);
      session = name;
      lines.push(...more);
    };
    const leaveWaiting = (): void => {
      if (running) add(running.session, running.typed, '@waits');
      if (running) waiting.add(running);
      running = undefined;
    };
    for (const { what, command, ticks: now } of this.steps) {
      const isInterrupted = what === 'end' && (command.status ?? INTERRUPTED_STATUS) === INTERRUPTED_STATUS;
      if (command.readKeys) {
        if (what === 'start') lines.push(`## ${command.typed}`);
        continue;
      }
      const movedByItself = what !== 'start' && /\] [#$] (.*; *)?clock /.test(command.typed);
      if (movesClock && now > ticks && !movedByItself) {
        leaveWaiting();
        add(CLOCK_SESSION, `SHLL [/] # clock tick ${now - ticks}`);
      }
      ticks = now;
      if (running !== command || isInterrupted) leaveWaiting();
      if (what === 'start') running = command;
      else {
        const opening = waiting.delete(command) ? (isInterrupted ? '@interrupt' : '@resumes') : command.typed;
        add(command.session, opening, ...resultOf(command, isInterrupted));
        running = undefined;
      }
    }
    leaveWaiting();
    const isAlone = !lines.some((line) => line.startsWith('@session'));
    return isAlone ? lines : [`@session ${this.steps[0].command.session}`, ...lines];
  }

  private watch(session: Session): void {
    const { machine } = this.system;
    const { dialogue, terminal } = session;
    const name = String(++this.sessions);
    const ticksAtOpening = this.earlierTicks;
    const { kernel } = machine.target;
    let command: Command | undefined;
    let keysAtStart = 0;
    const note = (what: Step['what']): void => {
      if (command) this.steps.push({ what, command, ticks: ticksAtOpening + kernel.ticks });
    };
    const finish = (what: Step['what'], status?: number): void => {
      if (command) Object.assign(command, { status, readKeys: terminal.keysTaken !== keysAtStart });
      note(what);
      command = undefined;
    };
    dialogue.lineStarted.on(({ prompt, line }) => {
      if (line.trim() !== '') command = { session: name, typed: prompt + line, output: [], outputBytes: 0 };
      keysAtStart = terminal.keysTaken;
      note('start');
    });
    terminal.printed.on((data) => {
      if (!command || command.outputBytes > limits.recordedOutputBytes) return;
      command.output.push(Buffer.from(toBytes(data)));
      command.outputBytes += data.length;
    });
    dialogue.lineDone.on((status) => finish('end', status));
    session.closed.on(() => finish(this.system.shells.isHalting ? 'halt' : 'end'));
  }
}
