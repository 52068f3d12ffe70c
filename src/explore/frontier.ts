import { Heap, HeapNode } from '../base/heap.js';
import { formatSchedule, type Schedule } from '../system/schedule/token.js';
import type { Result } from './trials.js';

/** Bounds the memory of a search. */
const MOST_SCHEDULES = 500_000;
/** Each further tick or interrupt that a task waits for counts as a preemption. For a lone one, so many do. */
const LONE_EVENTS_PER_LEVEL = 8;
/** A later preemption is tried sooner the nearer it is to the one before. */
const OPENINGS_PER_RANK = 4;

export class Entry {
  readonly node = new HeapNode<Entry>(this);

  constructor(
    readonly schedule: Schedule,
    /** How many preemptions it counts as. */
    readonly level: number,
    /** Lower is tried sooner: the first laps of every loop come before the later ones of any. */
    readonly rank: number,
  ) {}
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

function levelOf(schedule: Schedule): number {
  if (schedule.length === 1) return 1 + Math.ceil((schedule[0].amount - 1) / LONE_EVENTS_PER_LEVEL);
  return schedule.reduce((sum, { amount }) => sum + amount, 0);
}

/** The schedules that are still to be run, by their number of preemptions. */
export class Frontier {
  private readonly levels: Heap<Entry>[];
  /** By level: those that wait or are being run. */
  private readonly unfinished: number[];
  private readonly known = new Set<string>();
  /** The lowest level of which a schedule has been left out. */
  private lowestGap = Infinity;

  constructor(
    private readonly bound: number,
    private readonly shard: Shard,
  ) {
    this.levels = Array.from({ length: bound + 1 }, () => new Heap<Entry>());
    this.unfinished = this.levels.map(() => 0);
    this.add([], 0);
  }

  /** Every schedule with up to this many preemptions has been run. Infinity if there are no others. */
  get completeUpTo(): number {
    const open = this.unfinished.findIndex((count) => count > 0);
    return Math.min(open < 0 ? Infinity : open, this.lowestGap) - 1;
  }

  /** The levels in which a schedule waits, the lowest first. */
  get waitingLevels(): number[] {
    return [...this.levels.keys()].filter((level) => this.levels[level].size > 0);
  }

  /** Whether a schedule below that level is still being run, and so may lead to more. */
  isOpenBelow(level: number): boolean {
    return this.unfinished.slice(0, level).some((count) => count > 0);
  }

  take(level: number, most: number): Entry[] {
    const heap = this.levels[level];
    const entries: Entry[] = [];
    for (let entry; entries.length < most && (entry = heap.first); heap.remove(entry.node))
      entries.push(entry);
    return entries;
  }

  finish({ schedule, level, rank }: Entry, { openings, overflowed, later, longer }: Result): void {
    const { index: shard, count } = this.shard;
    for (const next of later) this.add(next, rank + 1);
    if (longer) this.add(longer, rank + 1);
    openings.forEach(({ preemption, lap }, index) => {
      if (level > 0) this.add([...schedule, preemption], rank + Math.floor(index / OPENINGS_PER_RANK));
      else if (index % count === shard - 1) this.add([preemption], lap);
    });
    if (overflowed) this.lowestGap = Math.min(this.lowestGap, level + 1);
    this.unfinished[level]--;
  }

  private add(schedule: Schedule, rank: number): void {
    const level = levelOf(schedule);
    if (level > this.bound || this.known.size >= MOST_SCHEDULES * (level > 1 ? 1 : 2)) {
      this.lowestGap = Math.min(this.lowestGap, level);
      return;
    }
    const order = this.known.size;
    if (this.known.add(formatSchedule(schedule)).size === order) return;
    this.levels[level].insert(new Entry(schedule, level, rank).node, rank, order);
    this.unfinished[level]++;
  }
}
