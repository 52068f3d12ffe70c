import { NS_PER_SECOND } from '../../clock/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Thread } from '../../kernel/thread.js';
import type { Preemption } from './token.js';

/** An alarm that is further off than this is not waited for. */
const FURTHEST_EVENT_NS = 60 * NS_PER_SECOND;
/** When other processors stay busy for longer than this, they probably spin until the held task goes on. */
const MOST_BUSY_TICKS = 2;
/** A held task looks this often in a turn whether the other processors still have work. */
const LOOKS_PER_TURN = 32;

/**
 * One preemption as it happens. The task only keeps its processor busy, as slower code would. Who runs
 * meanwhile is up to the kernel, so no rule of priority or of masking can be broken.
 */
export class Hold {
  /** The processor time that it has added, and the part of that which led up to its first event. */
  addedNs = 0;
  firstNs = 0;
  /** The time to which it has last moved the clock. */
  untilNs = 0;
  /** Another tick or interrupt was pending when it ended. */
  couldGoOn = false;
  /** A later preemption on another processor ends this one's turn. */
  isReleased = false;
  private waits = 0;
  private busyTicks = 0;
  private targetNs = -1;

  constructor(
    readonly preemption: Preemption,
    readonly task: Thread,
    private readonly kernel: Kernel,
    private readonly turnNs: number,
  ) {}

  /** Makes the task busy, for at least what it owes. False when the hold is over. */
  keepBusy(owedNs: number): boolean {
    const { clock, processors, processorTime, tickNs } = this.kernel;
    const { nowNs } = clock;
    const isWaitingOn = this.targetNs >= nowNs && this.preemption.kind === 'events';
    this.busyTicks = isWaitingOn && othersRun(this.kernel, this.task) ? this.busyTicks + 1 : 0;
    if (this.busyTicks > MOST_BUSY_TICKS) return false;
    if (this.targetNs < nowNs) this.targetNs = this.nextTargetNs(owedNs) ?? -1;
    if (this.targetNs < 0) return false;
    // Another processor may set an alarm for any tick on the way.
    const stopNs = processors.online.length > 1 ? (Math.floor(nowNs / tickNs) + 1) * tickNs : Infinity;
    this.untilNs = Math.min(this.targetNs, stopNs);
    // One nanosecond more, so that all which is due at that instant comes first.
    const addedNs = Math.max(this.untilNs + 1 - nowNs - owedNs, 0);
    this.addedNs += addedNs;
    if (this.waits === 1) this.firstNs += addedNs;
    processorTime.keepBusy(this.task, owedNs + addedNs);
    processorTime.crossesTicksUntilNs = Math.max(processorTime.crossesTicksUntilNs, this.untilNs + 1);
    return true;
  }

  private nextTargetNs(owedNs: number): number | undefined {
    const { kind, amount } = this.preemption;
    const nowNs = this.kernel.clock.nowNs + owedNs;
    const waits = this.waits++;
    if (kind === 'turns') {
      const goesOn = waits < amount * LOOKS_PER_TURN && !this.isReleased && othersRun(this.kernel, this.task);
      return goesOn ? nowNs + Math.ceil(this.turnNs / LOOKS_PER_TURN) : undefined;
    }
    const eventNs = this.nextEventNs();
    if (kind === 'time')
      return this.addedNs < amount ? Math.min(nowNs + amount - this.addedNs, eventNs ?? Infinity) : undefined;
    this.couldGoOn = waits >= amount && eventNs !== undefined;
    return waits < amount ? eventNs : undefined;
  }

  private nextEventNs(): number | undefined {
    const { clock, ticker, processorTime } = this.kernel;
    ticker.arm();
    // Its alarm only says that a task has been busy for long enough.
    processorTime.arm(false);
    const eventNs = clock.nextDeadlineNs ?? Infinity;
    return eventNs - clock.nowNs <= FURTHEST_EVENT_NS ? eventNs : undefined;
  }
}

export function othersRun({ processors }: Kernel, task: Thread): boolean {
  return processors.online.some(({ heir: { principal } }) => principal.kind === 'task' && principal !== task);
}
