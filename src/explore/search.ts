// Chooses the schedules to run: systematically by a rising number of preemptions, as CHESS does, and then at
// random. What it chooses depends only on the results, which it reads in the order that it asked for them.
import type { Schedule } from '../system/schedule/token.js';
import { type Batch, Crew } from './crew.js';
import { type Entry, Frontier, type Shard } from './frontier.js';
import type { Stage } from './stage.js';
import type { Result, Terms, Trial } from './trials.js';

/** The work of a search with no `--seconds`, in short runs. */
const DEFAULT_COST = 2500;
/** Such a search gives up after this long all the same. */
const LONGEST_DEFAULT_SECONDS = 20;
/** Of the budget. Up to the first, nothing is run while a schedule with fewer preemptions is left. */
const STRICT_SHARE = 0.5;
const SYSTEMATIC_SHARE = 0.8;
/** The work in one batch, and in all that have been asked for: at least, and at most as a share of the work done. */
const BATCH_COST = 16;
const FEWEST_BATCHES = 8;
const MOST_BATCHES = 256;
const SHARE_AHEAD = 0.1;
const SEEDS_APART = 1_000_003;

export interface SearchOptions {
  readonly jobs: number;
  readonly shard: Shard;
  readonly seed: number;
  readonly seconds?: number;
  onProgress?(findings: Findings): void;
}

export interface Findings {
  readonly failing?: Schedule;
  readonly systematic: number;
  readonly random: number;
  /** See `Frontier`. */
  readonly completeUpTo: number;
  /** How many failed only through lateness, and the least of it that one needed. */
  readonly late: number;
  readonly leastLateNs: number;
  /** The clock ended it, and so it may go further another time. */
  readonly ranOutOfTime: boolean;
}

class Search {
  private readonly frontier: Frontier;
  private readonly asked: { readonly batch: Batch; readonly entries: readonly Entry[] }[] = [];
  private readonly startedAtMs = Date.now();
  private readonly allowedMs: number;
  private readonly tally = { systematic: 0, random: 0, late: 0, leastLateNs: Infinity };
  private failing: Schedule | undefined = undefined;
  private cost = 0;
  private randomCost = 0;
  private batches = 0;
  private seeds = 0;

  constructor(
    private readonly crew: Crew,
    bound: number,
    private readonly options: SearchOptions,
  ) {
    this.frontier = new Frontier(bound, options.shard);
    this.allowedMs = 1000 * (options.seconds ?? LONGEST_DEFAULT_SECONDS);
  }

  private get findings(): Findings {
    const { completeUpTo } = this.frontier;
    return { ...this.tally, failing: this.failing, completeUpTo, ranOutOfTime: this.timeUsed >= 1 };
  }

  private get timeUsed(): number {
    return (Date.now() - this.startedAtMs) / this.allowedMs;
  }

  /** The share of the budget that is gone. */
  private get used(): number {
    return this.options.seconds === undefined && this.timeUsed < 1 ? this.cost / DEFAULT_COST : this.timeUsed;
  }

  /** With no `--seconds`, a small program does not get the whole budget. */
  private get isDoneEarly(): boolean {
    if (this.options.seconds !== undefined) return false;
    return (
      this.frontier.completeUpTo === Infinity || this.randomCost >= (1 - SYSTEMATIC_SHARE) * DEFAULT_COST
    );
  }

  async run(): Promise<Findings> {
    while (!this.failing && this.used < 1 && !this.isDoneEarly) {
      const ahead = Math.min(Math.max((SHARE_AHEAD * this.cost) / BATCH_COST, FEWEST_BATCHES), MOST_BATCHES);
      while (this.asked.length < ahead && this.ask());
      const { batch, entries } = this.asked.shift() as (typeof this.asked)[number];
      (await this.crew.resultsOf(batch)).forEach((result, index) => this.read(result, entries.at(index)));
      this.options.onProgress?.(this.findings);
    }
    return this.findings;
  }

  /** False if results have to come in first. */
  private ask(): boolean {
    const { frontier, tally, used } = this;
    const usualCost = Math.max(this.cost / (tally.systematic + tally.random || 1), 1);
    const size = Math.ceil(BATCH_COST / usualCost);
    const levels = frontier.waitingLevels;
    const isSystematic = this.batches === 0 || (used < SYSTEMATIC_SHARE && frontier.isOpenBelow(Infinity));
    if (isSystematic && (levels.length === 0 || (used < STRICT_SHARE && frontier.isOpenBelow(levels[0]))))
      return false;
    const level =
      levels[used < STRICT_SHARE || this.batches % 2 === 0 ? 0 : (this.batches >> 1) % levels.length];
    const entries = isSystematic ? frontier.take(level, size) : [];
    const trials: Trial[] = isSystematic
      ? entries.map(({ schedule }) => schedule)
      : Array.from({ length: size }, () => this.nextSeed());
    this.batches++;
    this.asked.push({ batch: this.crew.order(trials, this.startedAtMs + this.allowedMs), entries });
    return true;
  }

  private nextSeed(): number {
    const { seed, shard } = this.options;
    return (Math.imul(seed, SEEDS_APART) + this.seeds++ * shard.count + shard.index) | 0;
  }

  private read(result: Result, entry: Entry | undefined): void {
    const { tally } = this;
    const { judgement, cost } = result;
    this.cost += cost;
    tally[entry ? 'systematic' : 'random']++;
    if (entry) this.frontier.finish(entry, result);
    else this.randomCost += cost;
    if (judgement?.isBug) this.failing = judgement.schedule;
    else if (judgement) {
      tally.late++;
      tally.leastLateNs = Math.min(tally.leastLateNs, judgement.lateNs);
    }
  }
}

export async function search(stage: Stage, terms: Terms, options: SearchOptions): Promise<Findings> {
  const crew = new Crew(stage, terms, options.jobs);
  try {
    return await new Search(crew, terms.bound, options).run();
  } finally {
    await crew.dismiss();
  }
}
