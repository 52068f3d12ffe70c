// Watches one run, and finds the schedules that are worth running next.
//
// A task's code falls into stretches, each from one call to the kernel up to the next. A preemption is first
// tried at the start of a stretch. That run shows what memory the others touch meanwhile. Up to the first
// access that conflicts with theirs, a later preemption would come to the same, so the next is tried after it.
import type { Kernel } from '../kernel/kernel.js';
import type { Thread } from '../kernel/thread.js';
import type { Track, Witness } from '../system/schedule/director.js';
import { type Hold, othersRun } from '../system/schedule/hold.js';
import type { Preemption } from '../system/schedule/token.js';
import { followHostAccesses, Footprint } from './footprint.js';
import type { Scene } from './stage.js';

/** A loop polls if it makes the same few reads again and again, and nothing else. */
const READS_OF_A_SPIN = 4;
const REPEATS_OF_A_SPIN = 4;

/** While other processors run, a wait for the tick is long and costly, and mostly shows no more than a turn. */
const LAPS_FOR_A_SECOND_CHOICE = 4;

/** A preemption that could follow those of the run. */
export interface Opening {
  readonly preemption: Preemption;
  /** How often the task has been at this instruction before. */
  readonly lap: number;
}

/** Looks for the next point in a stretch at which a preemption would make a difference. */
export class Lookout {
  readonly footprint = new Footprint();
  isHeld = true;
  isDone = false;
  nextPoint: number | undefined = undefined;

  constructor(readonly preemption: Preemption) {}

  /** The task has gone on. `bytes` is 0 for whatever ends a stretch. */
  sees(point: number, address: number, bytes: number): void {
    if (this.isDone || point < this.preemption.point) return;
    if (bytes !== 0 && this.footprint.conflictsWith(address, bytes)) this.nextPoint = point + 1;
    this.isDone = bytes === 0 || this.nextPoint !== undefined || this.footprint.isEmpty;
  }
}

/** What one task has done lately. */
class Gait {
  isInStretch = false;
  /** The places of its last few reads, if it has done nothing else since. */
  private readonly reads: number[] = [];
  private added = 0;
  private repeats = 0;

  /** It polls, so one lap is as good as another. */
  get spins(): boolean {
    return this.repeats >= REPEATS_OF_A_SPIN;
  }

  takes(offset: number, address: number, bytes: number): void {
    const { reads } = this;
    const place = address * 2 ** 21 + offset;
    if (bytes > 0 && reads.includes(place)) return void this.repeats++;
    if (this.spins) this.isInStretch = false;
    this.repeats = 0;
    if (bytes <= 0) reads.fill(-1);
    else reads[this.added++ % READS_OF_A_SPIN] = place;
  }
}

/** The kinds of preemption that would let something else run now. */
export function usefulKinds(kernel: Kernel, task: Thread): Preemption['kind'][] {
  const isPending =
    kernel.ticker.nextTickThatMatters !== Infinity || kernel.clock.nextDeadlineNs !== undefined;
  // A task that switches interrupts off on another processor does not keep them from the first.
  const kinds: Preemption['kind'][] = isPending && !kernel.interrupts.masked ? ['events'] : [];
  return kernel.processors.online.length > 1 && othersRun(kernel, task) ? ['turns', ...kinds] : kinds;
}

/** A register is no memory: reaching one is as a call is. */
export function bytesOfRam({ app }: Scene, address: number, bytes: number): number {
  return bytes !== 0 && app?.memory.inRam(address, 1) ? bytes : 0;
}

export class Scout implements Witness {
  readonly openings: Opening[] = [];
  readonly lookouts: Lookout[] = [];
  /** There were more openings than it keeps. */
  overflowed = false;
  /** How many stretches the tasks have begun. */
  stretches = 0;
  private busy: Lookout[] = [];
  private readonly gaits = new Map<Thread, Gait>();
  private lastTask: Thread | undefined = undefined;
  private lastGait = new Gait();
  private readonly laps = new Map<number, number>();
  private wasJustHeld = false;

  constructor(
    private readonly scene: Scene,
    private readonly mostOpenings: number,
  ) {
    const { director, app } = scene;
    director.witness = this;
    director.kernel.processors.switched.on(({ to }) => (this.gaitOf(to).isInStretch = false));
    if (app && director.pending > 0)
      followHostAccesses(app.memory, (address, bytes) => this.touch(address, bytes));
  }

  passes(thread: Thread, track: Track | undefined, offset: number, address: number, anyBytes: number): void {
    const bytes = bytesOfRam(this.scene, address, anyBytes);
    if (this.busy.length > 0) this.inform(thread, track, address, bytes);
    // A handler has broken into the stretch.
    if (!track) return void (this.lastGait.isInStretch = false);
    const gait = this.gaitOf(thread);
    gait.takes(offset, address, bytes);
    if (!gait.isInStretch) this.beginStretch(thread, track, offset);
    gait.isInStretch = bytes !== 0;
    this.wasJustHeld = false;
  }

  holdBegins({ preemption, task }: Hold): void {
    const lookout = new Lookout(preemption);
    // The end of the polling begins a stretch of its own.
    lookout.isDone = this.gaitOf(task).spins;
    this.lookouts.push(lookout);
    if (!lookout.isDone) this.busy.push(lookout);
  }

  holdEnds({ preemption, task }: Hold): void {
    this.gaitOf(task).isInStretch = false;
    for (const lookout of this.busy) if (lookout.preemption === preemption) lookout.isHeld = false;
    this.wasJustHeld = true;
  }

  private inform(thread: Thread, track: Track | undefined, address: number, bytes: number): void {
    this.touch(address, bytes);
    for (const lookout of this.busy) {
      if (!track || lookout.isHeld || lookout.preemption.task !== thread.id) continue;
      lookout.sees(track.points, address, bytes);
      if (lookout.isDone) this.busy = this.busy.filter((other) => other !== lookout);
    }
  }

  private touch(address: number, bytes: number): void {
    if (bytes === 0) return;
    for (const { isHeld, footprint } of this.busy) if (isHeld) footprint.add(address, bytes);
  }

  private beginStretch(task: Thread, { points }: Track, offset: number): void {
    const { kernel, pending } = this.scene.director;
    this.stretches++;
    if (pending > 0 || this.overflowed) return;
    const place = offset * 2 ** 16 + (task.id & 0xffff);
    const lap = this.laps.get(place) ?? 0;
    this.laps.set(place, lap + 1);
    // The point of a hold is taken, so what could follow it there comes at the next.
    const point = this.wasJustHeld ? points + 1 : points;
    for (const [choice, kind] of usefulKinds(kernel, task).entries()) {
      this.overflowed = this.openings.length >= this.mostOpenings;
      if (!this.overflowed)
        this.openings.push({
          preemption: { task: task.id, point, kind, amount: 1 },
          lap: lap + choice * LAPS_FOR_A_SECOND_CHOICE,
        });
    }
  }

  private gaitOf(task: Thread): Gait {
    if (task !== this.lastTask) {
      this.lastTask = task;
      this.lastGait = this.gaits.get(task) ?? new Gait();
      this.gaits.set(task, this.lastGait);
    }
    return this.lastGait;
  }
}
