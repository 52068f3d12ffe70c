import { Emitter } from '../../../base/emitter.js';
import type { Clock } from '../../../clock/clock.js';
import type { Trace } from '../../waveform/trace.js';
import { Attempt, canFollow } from './attempt.js';
import { arbitrationRank, type CanFrame } from './frame.js';
import { LoadMeter } from './load-meter.js';
import type { CanNode } from './node.js';
import { bitNs, WireFrame } from './wire.js';

/** An error-passive node waits this much longer after sending, which lets the others in. */
const SUSPEND_BITS = 8;

/** Attempts that would repeat for ever, in turn, with nothing changed by them. */
interface Stall {
  readonly attempts: readonly Attempt[];
  readonly periodNs: number;
  countedToNs: number;
}

/**
 * The wire between CAN nodes. It carries one frame at a time, for as long as that frame's bits take.
 * Nodes call the bus and its attempts call the nodes, so those three files import one another.
 */
export class CanBus {
  nodes: readonly CanNode[] = [];
  /** Each attempt as it ends, whether or not the frame got through. */
  readonly carried = new Emitter<Attempt>();
  private readonly totals = { frames: 0, errors: 0, load: new LoadMeter() };
  private wire?: WireFrame;
  private attempt?: Attempt;
  private arbitrationIsSet = false;
  private freeNs = 0;
  /** The error-passive node that sent last. */
  private suspended?: CanNode;
  /** The attempts since the last change that failed and changed nothing. */
  private futile: Attempt[] = [];
  private stall?: Stall;

  constructor(
    readonly name: string,
    readonly clock: Clock,
    private readonly trace?: Trace,
  ) {}

  /** False when the bus is idle, and also when it only repeats a frame that nobody acknowledges. */
  get progressing(): boolean {
    return this.attempt !== undefined || this.arbitrationIsSet;
  }

  get statistics(): { frames: number; errors: number; recentLoad: number; loadSinceBoot: number } {
    this.countRepeats();
    const { frames, errors, load } = this.totals;
    const { nowNs } = this.clock;
    return { frames, errors, recentLoad: load.recent(nowNs), loadSinceBoot: load.sinceBoot(nowNs) };
  }

  join(node: CanNode): void {
    this.nodes = [...this.nodes, node];
    this.changed();
  }

  leave(node: CanNode): void {
    this.nodes = this.nodes.filter((other) => other !== node);
    this.withdraw(node);
  }

  /** Takes back the node's frame if it is on the wire. */
  withdraw(node: CanNode): void {
    if (this.attempt?.sender === node) this.attempt.withdrawn = true;
    this.changed();
  }

  /** Nodes call this when they have a new first frame, or when their part in others' frames changes. */
  changed(): void {
    this.countRepeats();
    this.stall = undefined;
    if (this.futile.length > 0) this.futile = [];
    this.setArbitration();
  }

  /** Brings the counts up to date with the repeats of a stall, which set no alarms. */
  countRepeats(): void {
    const { stall } = this;
    if (!stall) return;
    const rounds = Math.floor((this.clock.nowNs - stall.countedToNs) / stall.periodNs);
    const untilNs = stall.countedToNs + rounds * stall.periodNs;
    for (const { sender, startNs, freeNs } of stall.attempts) {
      sender.counts.txErrors += rounds;
      this.totals.errors += rounds;
      this.totals.load.add(stall.countedToNs, untilNs, (freeNs - startNs) / stall.periodNs);
    }
    stall.countedToNs = untilNs;
  }

  private winner(): CanNode | undefined {
    let winner: CanNode | undefined;
    let bestRank = Infinity;
    for (const node of this.nodes) {
      const frame = node.nextFrame;
      if (!frame) continue;
      const rank = node === this.suspended ? Number.MAX_VALUE : arbitrationRank(frame);
      if (rank < bestRank) {
        winner = node;
        bestRank = rank;
      }
    }
    return winner;
  }

  private setArbitration(): void {
    const node = this.progressing ? undefined : this.winner();
    if (!node) return;
    const oneBitNs = Math.ceil(bitNs(node.rates().nominal));
    const freeNs = this.freeNs + (node === this.suspended ? SUSPEND_BITS * oneBitNs : 0);
    if (freeNs <= this.clock.nowNs) this.suspended = undefined;
    this.arbitrationIsSet = true;
    // On an idle bus a frame starts with the next bit, so frames that are queued together compete.
    this.clock.at(freeNs > this.clock.nowNs ? freeNs : this.clock.nowNs + oneBitNs, this.arbitrate);
  }

  private readonly arbitrate = (): void => {
    const sender = this.winner();
    if (sender && !this.stallsAt(sender)) this.begin(sender);
    // Not earlier: a fault that is used up reports a change, which must not start a second frame.
    this.arbitrationIsSet = false;
  };

  private begin(sender: CanNode): void {
    for (const node of this.nodes) if (node !== sender && node.nextFrame) node.counts.arbitrationsLost++;
    const mayChange = !sender.counters.passive || sender.modes.has('one-shot') || this.faultAwaits(sender);
    const attempt = new Attempt(sender, this.nodes, (this.wire ??= new WireFrame()), this.clock.nowNs);
    if (attempt.error === 'ack' && !mayChange) this.futile.push(attempt);
    else if (this.futile.length > 0) this.futile = [];
    if (this.trace) attempt.draw(this.trace);
    this.attempt = attempt;
    this.clock.at(attempt.endNs, this.finish);
  }

  private faultAwaits(sender: CanNode): boolean {
    const frame = sender.nextFrame as CanFrame;
    // A node at another rate never gets far enough into the frame for its fault to strike.
    return this.nodes.some(
      (node) =>
        node.online &&
        node.faults.peek('corrupt', frame.id) &&
        canFollow(node.rates(), sender.rates(), frame),
    );
  }

  /** Playing out an endless retry would keep the clock from ever skipping ahead, so it is only counted. */
  private stallsAt(sender: CanNode): boolean {
    if (this.futile.length === 0) return false;
    const first = this.futile.findIndex((attempt) => attempt.sender === sender);
    if (first < 0) return false;
    const { nowNs } = this.clock;
    const attempts = this.futile.slice(first);
    this.stall = { attempts, periodNs: Math.max(1, nowNs - attempts[0].startNs), countedToNs: nowNs };
    return true;
  }

  private readonly finish = (): void => {
    const attempt = this.attempt as Attempt;
    this.freeNs = attempt.freeNs;
    this.totals.load.add(attempt.startNs, attempt.freeNs);
    if (!attempt.withdrawn) {
      if (attempt.error || attempt.frame.error) this.totals.errors++;
      else this.totals.frames++;
      this.carried.emit(attempt);
      attempt.complete();
    }
    this.suspended = attempt.sender.counters.passive ? attempt.sender : undefined;
    this.attempt = undefined;
    this.setArbitration();
  };
}
