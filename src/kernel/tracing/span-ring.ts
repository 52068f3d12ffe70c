import type { Span } from './span.js';

const STATES = ['running', 'ready', 'waiting'] as const;
const FIRST_CAPACITY = 64;
/** Start, end, task, priority, and the rest in one. */
const NUMBERS = 5;

/** A span that has not ended. Its task changes it in place. */
export class OpenSpan {
  taskId = 0;
  taskName = '';
  startNs = NaN;
  isReady = false;
  /** -1 for none. */
  processor = -1;
  priority = 0;
  boosted = false;
  waitsFor: string | undefined = undefined;

  get state(): number {
    return this.processor >= 0 ? 0 : this.isReady ? 1 : 2;
  }
}

/** The latest spans. It keeps columns, because an object for each would busy the garbage collector. */
export class SpanRing {
  private numbers = new Float64Array(0);
  private readonly names: string[] = [];
  private readonly waits: (string | undefined)[] = [];
  private added = 0;
  private next = 0;

  constructor(private readonly capacity: number) {}

  get length(): number {
    return Math.min(this.added, this.capacity);
  }

  get hasDropped(): boolean {
    return this.added > this.capacity;
  }

  add(span: OpenSpan, endNs: number): void {
    const slot = this.next;
    const at = slot * NUMBERS;
    if (at === this.numbers.length) this.grow();
    const { numbers } = this;
    numbers[at] = span.startNs;
    numbers[at + 1] = endNs;
    numbers[at + 2] = span.taskId;
    numbers[at + 3] = span.priority;
    numbers[at + 4] = (span.processor << 3) | (span.state << 1) | (span.boosted ? 1 : 0);
    this.names[slot] = span.taskName;
    this.waits[slot] = span.waitsFor;
    this.next = slot + 1 === this.capacity ? 0 : slot + 1;
    this.added++;
  }

  /** Counts from the oldest. */
  at(index: number): Span {
    const slot = (this.added - this.length + index) % this.capacity;
    const [startNs, endNs, taskId, priority, rest] = this.numbers.subarray(slot * NUMBERS);
    return {
      taskId,
      taskName: this.names[slot],
      state: STATES[(rest >> 1) & 3],
      startNs,
      endNs,
      processor: rest < 0 ? undefined : rest >> 3,
      priority,
      boosted: (rest & 1) === 1,
      waitsFor: this.waits[slot],
    };
  }

  all(): Span[] {
    return Array.from({ length: this.length }, (_, index) => this.at(index));
  }

  clear(): void {
    this.added = this.next = 0;
  }

  private grow(): void {
    const larger = new Float64Array(
      Math.min(Math.max(4 * this.next, FIRST_CAPACITY), this.capacity) * NUMBERS,
    );
    larger.set(this.numbers);
    this.numbers = larger;
  }
}
