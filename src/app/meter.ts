import type { Job } from '../base/job.js';
import { NS_PER_MS, NS_PER_SECOND, NS_PER_US } from '../clock/clock.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Activation, Context } from './context.js';
import { Fault } from './fault.js';
import { words } from './rewrite/layout.js';

export const DEFAULT_STEPS_PER_SECOND = 100_000_000;

/** C yields after this many steps, which take the host a millisecond or so. */
const STEPS_PER_TURN = 500_000;
/** A call to the host shortens the turn by this much, since the host may take far longer than it charges. */
const TURN_STEPS_PER_CALL = 4000;
/** How far a task may run ahead of another processor's before that one has its turn. */
const LEAD_NS = 20 * NS_PER_US;
/** A command takes no time until it has computed for this long, and a handler none until this. */
const SESSION_CREDIT_NS = NS_PER_MS;
const INTERRUPT_CREDIT_NS = 100 * NS_PER_US;
/** For C that the kernel calls in the middle of something, and so cannot yield. */
const TURNS_WITHOUT_YIELDING = 40;

/** Counts the steps of C, hands out the fuel for more, and turns steps into the target's time. */
export class Meter {
  /** All steps so far, with each call to the host weighed as in a turn. It bounds the host's work. */
  effort = 0;
  private readonly nsPerStep: number;
  /** The fuel word when it was last read or written. */
  private granted = 0;
  private stepsLeftInTurn = STEPS_PER_TURN;
  private turnsWithoutYielding = 0;

  constructor(
    private readonly state: Int32Array,
    private readonly kernel: Kernel,
    stepsPerSecond: number,
  ) {
    this.nsPerStep = NS_PER_SECOND / stepsPerSecond;
  }

  get turnIsOver(): boolean {
    return this.stepsLeftInTurn <= 0;
  }

  /** The kernel has given the thread a step. */
  beginTurn(): void {
    this.stepsLeftInTurn = STEPS_PER_TURN;
    this.turnsWithoutYielding = 0;
  }

  /** Lets C that cannot yield go on, for a while. */
  extendTurn(): void {
    if (!this.turnIsOver) return;
    this.stepsLeftInTurn = STEPS_PER_TURN;
    if (++this.turnsWithoutYielding > TURNS_WITHOUT_YIELDING) {
      throw new Fault(
        'code that the kernel calls with dispatching off, such as an extension, does not return',
      );
    }
  }

  /** Charges the thread for the fuel that it has burnt, and for that many more steps. */
  count(context: Context, extraSteps = 0): void {
    const fuel = this.state[words.fuel];
    this.charge(context, this.granted - fuel + extraSteps);
    this.granted = fuel;
  }

  charge(context: Context, steps: number): void {
    this.stepsLeftInTurn -= steps;
    this.effort += steps;
    context.owedNs += steps * this.nsPerStep;
  }

  countCall(): void {
    this.stepsLeftInTurn -= TURN_STEPS_PER_CALL;
    this.effort += TURN_STEPS_PER_CALL;
  }

  /** Moves the clock by what the thread owes. False if something else is due first, and it has to `wait`. */
  pay({ context, mayWait }: Activation): boolean {
    if (!mayWait) return true;
    if (context.thread.kind !== 'task') return context.owedNs < creditNs(context);
    const wholeNs = Math.floor(context.owedNs);
    if (!this.kernel.processorTime.passAtOnce(context.thread, wholeNs)) return false;
    context.owedNs -= wholeNs;
    return true;
  }

  /** What the thread does before it yields, when `pay` was false. A task then only has to yield. */
  wait(context: Context): Job | undefined {
    const { thread } = context;
    const wholeNs = Math.floor(context.owedNs);
    context.owedNs -= wholeNs;
    if (thread.kind !== 'task') return this.kernel.elapse(wholeNs);
    this.kernel.processorTime.keepBusy(thread, wholeNs);
    return undefined;
  }

  /** Gives fuel until the end of the turn, or until something is due. */
  grant({ context, mayWait }: Activation): number {
    const { thread, owedNs } = context;
    const { processorTime } = this.kernel;
    let limitNs = Infinity;
    if (mayWait && thread.kind !== 'task') limitNs = creditNs(context);
    else if (mayWait)
      limitNs = Math.min(
        processorTime.untilEventNs(),
        Math.max(processorTime.untilOthersNs(thread), LEAD_NS),
      );
    return this.give(Math.max(Math.min(this.stepsLeftInTurn, (limitNs - owedNs) / this.nsPerStep), 0) | 0);
  }

  /** Gives what puts the fuel and the turn back as they are now. */
  checkpoint(): () => void {
    const { granted, stepsLeftInTurn } = this;
    const fuel = this.state[words.fuel];
    return () => {
      this.state[words.fuel] = fuel;
      this.granted = granted;
      this.stepsLeftInTurn = stepsLeftInTurn;
    };
  }

  give(fuel: number): number {
    return (this.granted = this.state[words.fuel] = fuel);
  }
}

function creditNs({ thread }: Context): number {
  return thread.isInterrupt ? INTERRUPT_CREDIT_NS : SESSION_CREDIT_NS;
}
