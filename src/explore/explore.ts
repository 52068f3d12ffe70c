// From a subject to what its user is told.
import { plural } from '../base/format.js';
import { NS_PER_SECOND } from '../clock/clock.js';
import { identify } from '../system/schedule/replay.js';
import { formatToken, type Schedule } from '../system/schedule/token.js';
import { type Findings, search, type SearchOptions } from './search.js';
import { type Outcome, Stage, type Subject } from './stage.js';
import { Narrator } from './story.js';
import { type Survey, survey } from './survey.js';

export interface ExploreOptions extends SearchOptions {
  readonly bound: number;
  readonly lateTicks: number;
  readonly horizonNs?: number;
  warn(message: string): void;
}

export interface Report {
  readonly lines: readonly string[];
  /** It replays the failure, if one was found. */
  readonly token?: string;
  readonly schedules: number;
}

/** Runs the schedule as `--schedule` will. */
async function retell(
  stage: Stage,
  schedule: Schedule,
  { limit }: Survey,
): Promise<Omit<Report, 'schedules'>> {
  let narrator!: Narrator;
  const perform = (hangNs?: number): Promise<Outcome> =>
    stage.run({
      schedule,
      hangNs,
      limit: hangNs === undefined ? limit : { timeNs: Infinity, changes: Infinity, steps: Infinity },
      prepare: (scene) => (narrator = new Narrator(scene)),
    });
  const first = await perform();
  const endNs = first.holds.reduce((sum, { addedNs }) => sum + addedNs, first.effort.timeNs);
  const hangNs = first.verdict === 'cut' ? endNs - (endNs % stage.tickNs) : undefined;
  const { report, output } = hangNs === undefined ? first : await perform(hangNs);
  const story = narrator.tell().map((line) => `  ${line}`);
  const printed =
    output.length > 0 ? ['The last that it printed:', ...output.map((line) => `  ${line}`)] : [];
  const { options, script } = stage.subject;
  const identity = identify(
    { ...options, scheduledScript: script?.text },
    stage.installation?.loaded.program,
  );
  return {
    lines: [story, report, printed].flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])),
    token: formatToken({ ...identity, schedule, hangNs }),
  };
}

function describeCoverage({ completeUpTo, systematic, random }: Findings, { shard }: ExploreOptions): string {
  const whose = shard.count > 1 ? `Shard ${shard.index}/${shard.count} of the search` : 'The search';
  if (completeUpTo === Infinity) return `${whose} is complete: there are no other schedules.`;
  const reach =
    completeUpTo > 0
      ? `is complete up to ${plural(completeUpTo, 'preemption')}`
      : 'is not complete, even for 1 preemption';
  return `${whose} ${reach} (${systematic} systematic, ${random} random). --seconds takes it further.`;
}

function describePass(
  findings: Findings,
  options: ExploreOptions,
  { isEndless, limit }: Survey,
  tickNs: number,
): string[] {
  const { systematic, random, late, leastLateNs, ranOutOfTime } = findings;
  const lateTicks = Math.max(Math.round(leastLateNs / tickNs), 1);
  return [
    `No failure in ${plural(systematic + random, 'schedule')}.`,
    describeCoverage(findings, options),
    ranOutOfTime &&
      options.seconds === undefined &&
      'It ran out of time, so it may go further on a faster host.',
    isEndless &&
      `The plain run goes on, so each was stopped after ${limit.timeNs / NS_PER_SECOND} s of the target's time; see --horizon.`,
    late > 0 &&
      `Not counted: ${plural(late, 'schedule')} failed only because a task was made late, by ${plural(lateTicks, 'tick')} at the least; see --late.`,
  ].filter((line) => line !== false);
}

export async function explore(subject: Subject, options: ExploreOptions): Promise<Report> {
  const { bound, lateTicks } = options;
  const stage = await Stage.open(subject, options.warn);
  const { plain, survey: found } = await survey(stage, options.horizonNs);
  if (plain.verdict === 'failed') {
    const { lines, token } = await retell(stage, [], found);
    return { lines: ['The plain run fails, with no preemption.', ...lines], token, schedules: 1 };
  }
  const findings = await search(stage, { survey: found, bound, lateTicks }, options);
  const { failing, systematic, random } = findings;
  const schedules = systematic + random;
  if (!failing) return { lines: describePass(findings, options, found, stage.tickNs), schedules };
  const { lines, token } = await retell(stage, failing, found);
  const title = `Found a failure with ${plural(failing.length, 'preemption')}, after ${plural(schedules, 'schedule')}.`;
  return { lines: [title, ...lines], token, schedules };
}
