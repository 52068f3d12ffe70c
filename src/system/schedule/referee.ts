// The failures that an application does not halt at by itself.
import type { Application } from '../../app/application.js';
import type { Frame } from '../../app/debug/frames.js';
import { Fault } from '../../app/fault.js';
import { describeThread, describeWait } from '../../app/report.js';
import { Emitter } from '../../base/emitter.js';
import { printable } from '../../base/text.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Period } from '../../kernel/managers/periods.js';
import type { Thread } from '../../kernel/thread.js';
import type { Machine } from '../../target/machine.js';
import type { Director } from './director.js';

/** An owner that wants to run, and has missed so many periods in a row, may never come to see it. */
const MISSES_OF_A_STARVED_TASK = 10;

export interface Rules {
  /** With no script, nothing but an alarm can end a wait. */
  readonly isAlone: boolean;
  /** A run that is still going at this time hangs. */
  readonly hangNs?: number;
}

/** The application's own. A helper in a header is called from everywhere, so its caller says more. */
export function ownFrames(frames: readonly Frame[]): Frame[] {
  const own = frames.filter(({ inLibrary }) => !inLibrary);
  const outsideHeaders = own.filter(({ file = '' }) => !/\.h(pp)?$/.test(file));
  return outsideHeaders.length > 0 ? outsideHeaders : own;
}

export class Referee {
  /** It has halted a target that has no application to report it. */
  readonly halted = new Emitter<readonly string[]>();
  /** A period has expired that the schedule's added time was part of, so the run proves nothing. */
  readonly spoilt = new Emitter();
  app: Application | undefined = undefined;
  /** The failure is a missed period. */
  sawMissedPeriod = false;
  hasHalted = false;
  private readonly kernel: Kernel;
  private readonly hangNs: number;
  /** With the misses that their owners had been told of before. */
  private readonly expired = new Map<Period, number>();
  private readonly lengthened = new Set<Period>();
  private readonly starved = new Map<Period, number>();

  constructor(
    machine: Machine,
    private readonly director: Director,
    { isAlone, hangNs = Infinity }: Rules,
  ) {
    const kernel = (this.kernel = director.kernel);
    this.hangNs = hangNs;
    director.check = () => this.checkPeriods();
    kernel.periods.missed.on((period) => this.periodExpired(period));
    kernel.threads.deadlockRefused.on(({ thread, wait }) => {
      const owner = describeThread(wait.owner as Thread);
      this.halt(`deadlock: it asks for ${wait.description}, which ${owner} holds`, thread);
    });
    kernel.notices.on(
      ({ text }) => text.startsWith('fatal error ') && this.halt(text.slice('fatal error '.length)),
    );
    const subscriptions = [
      machine.pacer.flushing.on(() => this.haltIfHung()),
      machine.pacer.becameIdle.on(() => isAlone && this.haltIfStuck()),
    ];
    machine.halting.on(() => subscriptions.forEach((unsubscribe) => unsubscribe()));
  }

  /** A line for each task that waits. */
  describeWaits(except?: Thread): string[] {
    const { app, kernel } = this;
    const tasks = new Set([...(app?.tasks() ?? []), ...kernel.tasks.table]);
    return [...tasks]
      .filter((task) => task.kind === 'task' && task !== except && task.waitDescription !== undefined)
      .map((task) => describeWait(task, app && task.takesTime ? ownFrames(app.framesOf(task)) : []));
  }

  private haltIfHung(): void {
    const { clock, tickNs, processors } = this.kernel;
    if (clock.nowNs < this.hangNs) return;
    const running = processors.online.map(({ executing }) => executing).find(({ kind }) => kind === 'task');
    this.halt(
      `the run has not ended by tick ${Math.floor(this.hangNs / tickNs)}, long after the plain run did`,
      running,
    );
  }

  private checkPeriods(): void {
    if (this.expired.size === 0) return;
    for (const [period, missedBefore] of this.expired) {
      if (period.statistics.missedCount > missedBefore) this.haltForPeriod(period);
      // One that is left to run out, and then cancelled, was not meant to be kept.
      else if (period.state === 'inactive') this.expired.delete(period);
    }
  }

  private periodExpired(period: Period): void {
    const { owner, startedNs, statistics } = period;
    if (!this.expired.has(period)) {
      this.expired.set(period, statistics.missedCount);
      if (this.director.holds.some(({ untilNs }) => untilNs > startedNs)) this.lengthened.add(period);
    }
    const starves = (owner.ready && !owner.processor) || owner.wait?.owner !== undefined;
    const misses = starves ? (this.starved.get(period) ?? 0) + 1 : 0;
    this.starved.set(period, misses);
    if (misses >= MISSES_OF_A_STARVED_TASK) this.haltForPeriod(period);
  }

  private haltForPeriod(period: Period): void {
    this.expired.delete(period);
    if (this.lengthened.has(period)) return this.spoilt.emit();
    this.sawMissedPeriod = true;
    this.halt(`it has missed period ${period.name.trimEnd()}`, period.owner);
  }

  private haltIfStuck(): void {
    const { app, kernel } = this;
    if (!app || app.ending || kernel.clock.nextDeadlineNs !== undefined) return;
    const waiting = app.tasks().filter(({ waitDescription }) => waitDescription !== undefined);
    if (waiting.length === 0 || waiting.some(({ wait }) => wait?.external)) return;
    this.halt('deadlock: every task waits, and nothing can ever wake one');
  }

  private halt(cause: string, thread = this.kernel.executing): void {
    const { app, kernel } = this;
    if (this.hasHalted || app?.ending) return;
    this.hasHalted = true;
    const notes = this.describeWaits(thread).map((line) => `  ${line}`);
    if (app) return app.halt(new Fault(cause, notes), thread);
    kernel.halt();
    this.halted.emit([printable(`fatal error in ${describeThread(thread)}: ${cause}`), ...notes]);
  }
}
