// Stops the whole target and lets it go on, for `pause`, `continue` and breakpoints.
import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Standstill } from '../kernel/run-loop.js';
import type { Thread } from '../kernel/thread.js';
import type { Target } from './target.js';

/** Ends the wait of a command that only a running target could end. */
export class TargetStopped extends UserError {}

/** One stop, until the target goes on. */
export class Stop implements Standstill {
  isOver = false;
  /** The thread that was cut short takes steps all the same: it is a session that shows a prompt. */
  admitsCutShort = false;
  /** Someone has asked for the target to go on. */
  readonly released = new Emitter();
  /** Now it does. */
  readonly ending = new Emitter();
  /** Their waits began before the stop, and outlast it. */
  private readonly waitingBefore: Set<Thread>;
  private readonly interruptions = new Map<Thread, Error>();

  constructor(
    private readonly kernel: Kernel,
    /** For people, in one line. */
    readonly reason: string,
    readonly cutShort: Thread | undefined,
  ) {
    this.waitingBefore = new Set(kernel.waitingSessions());
  }

  admits(thread: Thread): boolean {
    return thread === this.cutShort ? this.admitsCutShort : !thread.isInterrupt;
  }

  /** Fails the command that the session waits in. */
  endWait(session: Thread, message: string): void {
    this.interruptions.set(session, new TargetStopped(message));
    this.kernel.interrupt(session);
  }

  takeInterruption(thread: Thread): Error | undefined {
    const error = this.interruptions.get(thread);
    this.interruptions.delete(thread);
    return error;
  }

  check(): void {
    for (const session of this.waitingBefore) if (session.ready) this.waitingBefore.delete(session);
    for (const session of this.isOver ? [] : [...this.kernel.waitingSessions()]) {
      if (session.waitHasDeadline && !this.waitingBefore.has(session)) {
        this.endWait(session, "no time passes while the target is stopped; use 'continue' or 'pause TICKS'");
      }
    }
  }

  end(): void {
    this.kernel.loop.standstill = undefined;
    this.kernel.clock.stopped = false;
    this.ending.emit();
  }
}

export class Debugger {
  /** The sessions that have used it. They get their prompts back at a stop. */
  readonly users = new WeakSet<Thread>();
  /** The lines that say why it has stopped. */
  readonly news = new Emitter<string>();
  private readonly kernel: Kernel;

  constructor(target: Target) {
    this.kernel = target.kernel;
  }

  get current(): Stop | undefined {
    return this.kernel.loop.standstill as Stop | undefined;
  }

  stop(reason: string, cutShort?: Thread): Stop {
    const { kernel } = this;
    const stop = new Stop(kernel, reason, cutShort);
    kernel.loop.standstill = stop;
    kernel.clock.stopped = true;
    kernel.loop.wakeUp();
    return stop;
  }

  /** Returns when the tasks have done what they can without time, or the target has stopped again. */
  *goOn(): Job {
    const stop = this.current;
    if (!stop) return;
    stop.isOver = true;
    stop.released.emit();
    yield* this.kernel.settle();
  }
}

export function debuggerOf(target: Target): Debugger {
  return target.part(makeDebugger);
}

function makeDebugger(target: Target): Debugger {
  return new Debugger(target);
}
