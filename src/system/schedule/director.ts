// Makes one boot follow a schedule.
import type { Application } from '../../app/application.js';
import type { Activation, Context } from '../../app/context.js';
import type { Job } from '../../base/job.js';
import { NS_PER_SECOND } from '../../clock/clock.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Thread } from '../../kernel/thread.js';
import { Hold } from './hold.js';
import type { Preemption, Schedule } from './token.js';

/** How far the other processors get in one turn, unless they block first. It is never much of a tick. */
const STEPS_PER_TURN = 20_000;
const TURNS_PER_TICK = 10;

/** The offset of a shell task's command, which has none in the code. */
export const COMMAND = -1;

/** How far a task has come. A later task with the same id goes on counting. */
export class Track {
  points = 0;
  /** Ascending. */
  readonly preemptions: Preemption[] = [];
  nextPoint = Infinity;
}

/** Follows a run, and changes nothing in it. */
export interface Witness {
  /** An instruction runs now. There is no track where a schedule has no say, as in a handler. */
  passes(thread: Thread, track: Track | undefined, offset: number, address: number, bytes: number): void;
  holdBegins?(hold: Hold, offset: number, address: number, bytes: number): void;
  holdEnds?(hold: Hold): void;
}

export class Director {
  /** Those that have begun, in that order. */
  readonly holds: Hold[] = [];
  /** How many preemptions have not been reached. */
  pending = 0;
  witness: Witness | undefined = undefined;
  /** Comes before each point. */
  check: () => void = () => {};
  private readonly turnNs: number;
  private readonly tracks = new Map<number, Track>();
  private readonly heldShellTasks = new Map<Thread, Hold>();
  private lastTask: Thread | undefined = undefined;
  private lastTrack = new Track();

  constructor(
    readonly kernel: Kernel,
    schedule: Schedule,
    stepsPerSecond: number,
  ) {
    this.turnNs = Math.min((STEPS_PER_TURN * NS_PER_SECOND) / stepsPerSecond, kernel.tickNs / TURNS_PER_TICK);
    for (const preemption of schedule) this.add(preemption);
    kernel.loop.putsOffStep = (task) => this.beforeCommand(task);
  }

  /** The processor time that the schedule has added so far. */
  get addedNs(): number {
    return this.holds.reduce((sum, hold) => sum + hold.addedNs, 0);
  }

  /** Those of all the tasks. */
  get points(): number {
    return [...this.tracks.values()].reduce((sum, { points }) => sum + points, 0);
  }

  /** One for a point that is taken or passed is left out. */
  add(preemption: Preemption): void {
    const track = this.trackOfId(preemption.task);
    const { preemptions } = track;
    if (preemption.point <= track.points || preemptions.some(({ point }) => point === preemption.point))
      return;
    preemptions.push(preemption);
    preemptions.sort((one, other) => one.point - other.point);
    track.nextPoint = preemptions[0].point;
    this.pending++;
  }

  direct(app: Application): void {
    app.observer = (offset, address, bytes) => {
      const { context, mayWait } = app.engine.active as Activation;
      const { thread } = context;
      this.check();
      app.checkRunning();
      const track = mayWait && thread.kind === 'task' ? this.trackOf(thread) : undefined;
      if (track && ++track.points === track.nextPoint)
        return this.holdUp(context, track, offset, address, bytes);
      return this.witness?.passes(thread, track, offset, address, bytes);
    };
  }

  private *holdUp(context: Context, track: Track, offset: number, address: number, bytes: number): Job {
    const { thread } = context;
    const hold = this.take(thread, track);
    const owedNs = Math.floor(context.owedNs);
    if (hold.keepBusy(owedNs)) {
      context.owedNs -= owedNs;
      this.begin(hold, offset, address, bytes);
      do yield;
      while (hold.keepBusy(0));
      this.witness?.holdEnds?.(hold);
    }
    this.witness?.passes(thread, track, offset, address, bytes);
  }

  private beforeCommand(task: Thread): boolean {
    const track = this.trackOf(task);
    const held = this.heldShellTasks.get(task);
    this.check();
    if (this.kernel.loop.tasksStopped || held?.keepBusy(0)) return true;
    if (held) {
      this.heldShellTasks.delete(task);
      this.witness?.holdEnds?.(held);
    } else if (++track.points === track.nextPoint) {
      const hold = this.take(task, track);
      if (hold.keepBusy(0)) {
        this.heldShellTasks.set(task, hold);
        this.begin(hold, COMMAND, 0, 0);
        return true;
      }
    }
    this.witness?.passes(task, track, COMMAND, 0, 0);
    return false;
  }

  private take(task: Thread, track: Track): Hold {
    const preemption = track.preemptions.shift() as Preemption;
    track.nextPoint = track.preemptions.at(0)?.point ?? Infinity;
    this.pending--;
    return new Hold(preemption, task, this.kernel, this.turnNs);
  }

  private begin(hold: Hold, offset: number, address: number, bytes: number): void {
    for (const earlier of this.holds) earlier.isReleased = true;
    this.holds.push(hold);
    this.witness?.holdBegins?.(hold, offset, address, bytes);
  }

  private trackOf(task: Thread): Track {
    if (task !== this.lastTask) {
      this.lastTask = task;
      this.lastTrack = this.trackOfId(task.id);
    }
    return this.lastTrack;
  }

  private trackOfId(id: number): Track {
    let track = this.tracks.get(id);
    if (!track) this.tracks.set(id, (track = new Track()));
    return track;
  }
}
