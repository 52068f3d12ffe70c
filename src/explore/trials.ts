// What one job does: it runs the schedules that it is given, and says what came of each.
import type { Preemption, Schedule } from '../system/schedule/token.js';
import { Dice } from './dice.js';
import { judge, type Judgement, type Perform, scheduleOf } from './judge.js';
import { bytesOfRam, type Lookout, type Opening, Scout } from './scout.js';
import type { Outcome, Scene, Stage } from './stage.js';
import type { Survey } from './survey.js';

/** A schedule, or the seed of a random one. */
export type Trial = Schedule | number;

export interface Terms {
  readonly survey: Survey;
  readonly lateTicks: number;
  /** No schedule with more preemptions than this is looked for. */
  readonly bound: number;
}

export interface Result {
  /** The work that it took, of which a short run is 1. It does not depend on the host. */
  readonly cost: number;
  readonly judgement?: Judgement;
  /** The preemptions that could follow the schedule's. */
  readonly openings: readonly Opening[];
  readonly overflowed: boolean;
  /** The same schedule with one preemption later, or longer. */
  readonly later: readonly Schedule[];
  readonly longer?: Schedule;
}

type Attempt = Omit<Result, 'cost'> & { readonly hasFailed: boolean };

const MOST_FIRST_OPENINGS = 20_000;
const MOST_LATER_OPENINGS = 256;
/** These take the host about as long as a boot does. */
const POINTS_PER_COST = 10_000;
const CHANGES_PER_COST = 200;

export class Trials {
  private cost = 0;

  constructor(
    private readonly stage: Stage,
    private readonly terms: Terms,
  ) {}

  /** It stops after a bug, and at the time by `Date.now`. */
  async runAll(trials: readonly Trial[], deadlineMs: number): Promise<Result[]> {
    const results: Result[] = [];
    for (const trial of trials) {
      if (results.at(-1)?.judgement?.isBug || Date.now() > deadlineMs) break;
      this.cost = 0;
      let attempt = await this.attempt(trial, this.terms.survey.allowsShortcuts);
      // It has failed only for a shortcut, such as at a register that was left out.
      if (attempt.hasFailed && !attempt.judgement) attempt = await this.attempt(trial, false);
      results.push({ ...attempt, cost: this.cost });
    }
    return results;
  }

  private attempt(trial: Trial, isQuick: boolean): Promise<Attempt> {
    const perform: Perform = (schedule, prepare) => this.perform(schedule, prepare, isQuick);
    return typeof trial === 'number' ? this.tryRandom(trial, perform) : this.tryOut(trial, perform);
  }

  private async perform(
    schedule: Schedule,
    prepare?: (scene: Scene) => void,
    isQuick = false,
  ): Promise<Outcome> {
    const { isEndless, limit } = this.terms.survey;
    let points = (): number => 0;
    const outcome = await this.stage.run({
      schedule,
      limit,
      isQuick,
      prepare(scene) {
        points = () => scene.director.points;
        prepare?.(scene);
      },
    });
    this.cost += 1 + points() / POINTS_PER_COST + outcome.effort.changes / CHANGES_PER_COST;
    return outcome.verdict === 'cut' && !isEndless ? { ...outcome, verdict: 'failed' } : outcome;
  }

  private async tryRandom(seed: number, perform: Perform): Promise<Attempt> {
    const outcome = await perform([], (scene) => new Dice(scene, seed, this.terms.survey));
    return { ...(await this.judge(outcome)), openings: [], overflowed: false, later: [] };
  }

  private async tryOut(schedule: Schedule, perform: Perform): Promise<Attempt> {
    const mostOpenings = schedule.length === 0 ? MOST_FIRST_OPENINGS : MOST_LATER_OPENINGS;
    let scout!: Scout;
    const outcome = await perform(schedule, (scene) => {
      scout = new Scout(scene, schedule.length < this.terms.bound ? mostOpenings : 0);
    });
    const made = scheduleOf(outcome);
    const later: Schedule[] = [];
    for (const [index, lookout] of scout.lookouts.entries()) {
      if (!lookout.isDone && !lookout.footprint.isEmpty)
        await this.lookAhead(made.slice(0, index), lookout, perform);
      const { preemption, nextPoint: point } = lookout;
      const isTaken = made.some((other) => other.task === preemption.task && other.point === point);
      if (point !== undefined && !isTaken) later.push(made.with(index, { ...preemption, point }));
    }
    // One that missed a preemption is the run of a shorter schedule, which has offered the same.
    const leadsOn =
      made.length === schedule.length && outcome.verdict !== 'failed' && outcome.verdict !== 'spoilt';
    const last = made.at(-1) as Preemption;
    return {
      ...(await this.judge(outcome)),
      openings: leadsOn ? scout.openings : [],
      overflowed: leadsOn && scout.overflowed,
      later,
      longer:
        leadsOn && outcome.holds.at(-1)?.couldGoOn
          ? made.with(-1, { ...last, amount: last.amount + 1 })
          : undefined,
    };
  }

  /** The task never went on after its hold, so a run without that hold has to show its next accesses. */
  private async lookAhead(earlier: Schedule, lookout: Lookout, perform: Perform): Promise<void> {
    await perform(earlier, (scene) => {
      scene.director.witness = {
        passes({ id }, track, _, address, bytes) {
          if (track && id === lookout.preemption.task)
            lookout.sees(track.points, address, bytesOfRam(scene, address, bytes));
          if (lookout.isDone) scene.stop();
        },
      };
    });
  }

  private async judge(outcome: Outcome): Promise<Pick<Attempt, 'hasFailed' | 'judgement'>> {
    if (outcome.verdict !== 'failed') return { hasFailed: false };
    const rules = { tickNs: this.stage.tickNs, lateTicks: this.terms.lateTicks };
    return {
      hasFailed: true,
      judgement: await judge(scheduleOf(outcome), rules, (schedule, prepare) =>
        this.perform(schedule, prepare),
      ),
    };
  }
}
