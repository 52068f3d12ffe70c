// The plain run, from which all the others take their bounds.
import { alignUp } from '../base/numbers.js';
import { NS_PER_SECOND } from '../clock/clock.js';
import type { Effort } from './gauge.js';
import { Scout } from './scout.js';
import type { Outcome, Stage } from './stage.js';

/** A plain run that goes further than one of these is taken to be one that never ends. */
const ENDLESS = { seconds: 3600, changes: 50_000, steps: 100_000_000 };
/** Such a program is explored until it has come as far as one of these. */
const HORIZON = { changes: 200, steps: 3_000_000, fewestTicks: 3 };
/** A run hangs when it goes this many times further than the plain one, and this much more. */
const HANG = { factor: 10, seconds: 60, changes: 20_000, steps: 50_000_000 };

export interface Survey {
  /** The plain run has not ended, so a run that comes to the limit has passed. Otherwise it hangs. */
  readonly isEndless: boolean;
  readonly limit: Effort;
  readonly stretches: number;
  readonly points: number;
  /** The plain run goes just the same with them. */
  readonly allowsShortcuts: boolean;
}

export async function survey(stage: Stage, horizonNs?: number): Promise<{ plain: Outcome; survey: Survey }> {
  const beyond = ({ timeNs, changes, steps }: Effort): Effort => ({
    timeNs: HANG.factor * timeNs + HANG.seconds * NS_PER_SECOND,
    changes: HANG.factor * changes + HANG.changes,
    steps: HANG.factor * steps + HANG.steps,
  });
  let size!: () => { stretches: number; points: number };
  let horizon: (Effort & { stretches: number; points: number }) | undefined;
  const plain = await stage.run({
    schedule: [],
    limit:
      horizonNs === undefined
        ? {
            timeNs: ENDLESS.seconds * NS_PER_SECOND,
            changes: ENDLESS.changes,
            steps: ENDLESS.steps,
          }
        : { timeNs: horizonNs, changes: Infinity, steps: Infinity },
    prepare(scene) {
      const scout = new Scout(scene, 0);
      size = () => ({ stretches: scout.stretches, points: scene.director.points });
      scene.gauge.onReading = (effort) => {
        const isFar = effort.changes >= HORIZON.changes || effort.steps >= HORIZON.steps;
        if (horizonNs === undefined && isFar && effort.timeNs >= HORIZON.fewestTicks * stage.tickNs)
          horizon ??= { ...effort, ...size() };
      };
    },
  });
  const isEndless = plain.verdict === 'cut';
  const reach = (isEndless && horizon) || { ...plain.effort, ...size() };
  const endNs = horizonNs ?? alignUp(reach.timeNs, stage.tickNs);
  const limit = isEndless ? { ...beyond(reach), timeNs: endNs } : beyond(reach);
  const [whole, quick] = [
    await stage.run({ schedule: [], limit }),
    await stage.run({ schedule: [], limit, isQuick: true }),
  ];
  const allowsShortcuts = quick.verdict === whole.verdict && quick.effort.steps === whole.effort.steps;
  return {
    plain,
    survey: {
      isEndless,
      limit,
      allowsShortcuts,
      stretches: Math.max(reach.stretches, 1),
      points: reach.points,
    },
  };
}
