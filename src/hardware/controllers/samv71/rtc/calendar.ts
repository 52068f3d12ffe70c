import { type Clock, NS_PER_SECOND } from '../../../../clock/clock.js';
import { SECONDS_PER_DAY, type TimeOfDay, timeOfDayAt } from '../../../../clock/time-of-day.js';

/** The longest gap between two 29ths of February. */
const SEARCH_DAYS = 8 * 366;

/** 1 January 1970 was a Thursday, which is day 4 when Monday is day 1. */
const FIRST_WEEKDAY = 4;

/** The fields that are left out match any value. */
export type Pattern = Partial<Record<Exclude<keyof TimeOfDay, 'year'>, number>>;

function candidates(wanted: number | undefined, count: number): number[] {
  return wanted === undefined ? Array.from({ length: count }, (_, value) => value) : [wanted];
}

/** The first second of a day, from `earliest` on, whose time matches. */
function firstInDay(pattern: Pattern, earliest: number): number | undefined {
  const seconds = candidates(pattern.second, 60);
  for (const hour of candidates(pattern.hour, 24)) {
    if ((hour + 1) * 3600 <= earliest) continue;
    for (const minute of candidates(pattern.minute, 60)) {
      const start = hour * 3600 + minute * 60;
      const second = seconds.find((candidate) => start + candidate >= earliest);
      if (second !== undefined) return start + second;
    }
  }
  return undefined;
}

/** The first second after `after` that matches, in seconds since 1970, or `Infinity`. */
export function nextMatch(pattern: Pattern, after: number): number {
  const today = Math.floor(after / SECONDS_PER_DAY);
  for (let days = today; days <= today + SEARCH_DAYS; days++) {
    const midnight = days * SECONDS_PER_DAY;
    const { month, day } = timeOfDayAt(midnight * 1000);
    if (month !== (pattern.month ?? month) || day !== (pattern.day ?? day)) continue;
    const second = firstInDay(pattern, after + 1 - midnight);
    if (second !== undefined) return midnight + second;
  }
  return Infinity;
}

/** A count of seconds since 1970 that follows the virtual clock, and so costs nothing while it runs. */
export class Calendar {
  private running = true;
  private weekdayOfDayZero = FIRST_WEEKDAY;

  constructor(
    private readonly clock: Clock,
    private originSeconds: number,
    private originNs: number,
  ) {}

  get seconds(): number {
    return (
      this.originSeconds + (this.running ? Math.floor((this.clock.nowNs - this.originNs) / NS_PER_SECOND) : 0)
    );
  }

  /** Leaves the present second's end where it is. */
  set seconds(seconds: number) {
    this.originSeconds += seconds - this.seconds;
  }

  get midnight(): number {
    return this.days * SECONDS_PER_DAY;
  }

  get time(): TimeOfDay {
    return timeOfDayAt(this.seconds * 1000);
  }

  /** From 1 to 7. Software says which day is which, and the chip only counts on. */
  get weekday(): number {
    return ((((this.weekdayOfDayZero + this.days - 1) % 7) + 7) % 7) + 1;
  }

  set weekday(weekday: number) {
    this.weekdayOfDayZero = weekday - this.days;
  }

  /** Starting again begins a whole second. */
  setRunning(running: boolean): void {
    if (running === this.running) return;
    this.originSeconds = this.seconds;
    this.originNs = this.clock.nowNs;
    this.running = running;
  }

  /** The virtual time at which the count will reach this value. */
  timeNsOf(seconds: number): number {
    return this.running ? this.originNs + (seconds - this.originSeconds) * NS_PER_SECOND : Infinity;
  }

  private get days(): number {
    return Math.floor(this.seconds / SECONDS_PER_DAY);
  }
}
