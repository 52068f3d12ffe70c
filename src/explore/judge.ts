// Decides whether a failing schedule shows a bug, and makes it as short as it can be.
//
// A preemption adds time, and enough of that would make any program with a deadline fail. So each one is
// put to a test. If the run fails just as well when the task is merely late, or when the tick that it waited
// for does not come, then the place does not matter, and the preemption counts as lateness. Only a little of
// that is allowed.
import type { Thread } from '../kernel/thread.js';
import type { Track, Witness } from '../system/schedule/director.js';
import type { Hold } from '../system/schedule/hold.js';
import type { Preemption, Schedule } from '../system/schedule/token.js';
import type { Outcome, Scene } from './stage.js';

/** Runs a schedule. A run that hangs counts as failed. */
export type Perform = (schedule: Schedule, prepare?: (scene: Scene) => void) => Promise<Outcome>;

export type Judgement =
  | { readonly isBug: true; readonly schedule: Schedule }
  /** It would be one, if tasks could be that late. */
  | { readonly isBug: false; readonly lateNs: number };

/** Finds, for each hold, the earliest point at which its task could have waited for the same thing. */
class Origins implements Witness {
  readonly ofHolds = new Map<Preemption, number>();
  private readonly current = new Map<Thread, { readonly point: number; readonly watchdogsSet: number }>();

  constructor(private readonly scene: Scene) {
    scene.director.witness = this;
    scene.director.kernel.processors.switched.on(({ to }) => this.current.delete(to));
  }

  passes(task: Thread, track: Track | undefined): void {
    if (!track || task.interruptLevel > 0 || this.originOf(task) !== undefined) return;
    this.current.set(task, {
      point: track.points,
      watchdogsSet: this.scene.director.kernel.ticker.watchdogsSet,
    });
  }

  holdBegins({ task, preemption }: Hold): void {
    this.ofHolds.set(preemption, this.originOf(task) ?? preemption.point);
  }

  holdEnds({ task, preemption }: Hold): void {
    const { watchdogsSet } = this.scene.director.kernel.ticker;
    this.current.set(task, { point: preemption.point + 1, watchdogsSet });
  }

  private originOf(task: Thread): number | undefined {
    const origin = this.current.get(task);
    return origin?.watchdogsSet === this.scene.director.kernel.ticker.watchdogsSet ? origin.point : undefined;
  }
}

export function scheduleOf({ holds }: Outcome): Schedule {
  return holds.map(({ preemption }) => preemption);
}

function* simplerThan(schedule: Schedule): Iterable<Schedule> {
  for (const index of schedule.keys()) if (schedule.length > 1) yield schedule.toSpliced(index, 1);
  for (const [index, each] of schedule.entries()) {
    for (const amount of new Set([1, each.amount >> 1, each.amount - 1]))
      if (amount >= 1 && amount < each.amount) yield schedule.with(index, { ...each, amount });
  }
}

async function shrink(failing: Schedule, perform: Perform): Promise<Schedule> {
  for (const simpler of simplerThan(failing)) {
    const outcome = await perform(simpler);
    if (outcome.verdict === 'failed') return shrink(scheduleOf(outcome), perform);
  }
  return failing;
}

/** How much of the time that a hold has added is mere lateness. */
async function latenessOf(
  hold: Hold,
  origin: number,
  schedule: Schedule,
  tickNs: number,
  perform: Perform,
): Promise<number> {
  const { preemption, addedNs, firstNs } = hold;
  const passesWith = async (...others: Preemption[]): Promise<boolean> => {
    const { verdict } = await perform(schedule.toSpliced(schedule.indexOf(preemption), 1, ...others));
    return verdict === 'passed' || verdict === 'cut';
  };
  // Processors never run in step, so one may always fall a little behind.
  if (preemption.kind === 'turns') return 0;
  const early = { ...preemption, point: origin };
  if (origin === preemption.point || !(await passesWith(early))) return addedNs;
  const shortNs = Math.floor(Math.max(addedNs / 2, addedNs - tickNs / 2));
  if (!(await passesWith({ ...preemption, kind: 'time', amount: shortNs }))) return addedNs;
  if (preemption.amount === 1) return 0;
  const onlyTheLast = [
    { ...early, amount: preemption.amount - 1 },
    { ...preemption, amount: 1 },
  ];
  return (await passesWith(...onlyTheLast)) ? addedNs - firstNs : 0;
}

/** Gives nothing if the schedule does not fail when it is run by itself. */
export async function judge(
  failing: Schedule,
  { tickNs, lateTicks }: { readonly tickNs: number; readonly lateTicks: number },
  perform: Perform,
): Promise<Judgement | undefined> {
  let origins!: Origins;
  const outcome = await perform(await shrink(failing, perform), (scene) => (origins = new Origins(scene)));
  if (outcome.verdict !== 'failed') return undefined;
  const schedule = scheduleOf(outcome);
  // Each hold goes a nanosecond past its event. A deadline is given the tick that anything else may take.
  const allowedNs = Math.max(lateTicks - Number(outcome.involvesDeadline), 0) * tickNs + 2 * schedule.length;
  let lateNs = outcome.holds.reduce((sum, { addedNs }) => sum + addedNs, 0);
  for (const hold of outcome.holds) {
    if (lateNs <= allowedNs) break;
    const origin = origins.ofHolds.get(hold.preemption) as number;
    lateNs -= hold.addedNs - (await latenessOf(hold, origin, schedule, tickNs, perform));
  }
  return lateNs <= allowedNs ? { isBug: true, schedule } : { isBug: false, lateNs };
}
