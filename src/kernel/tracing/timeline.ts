import { limits } from '../../base/limits.js';
import type { Clock } from '../../clock/clock.js';
import type { Processors } from '../processors.js';
import { visiblePriority } from '../schedulers/scheduler.js';
import type { Thread } from '../thread.js';
import type { Threads } from '../threads.js';
import { OpenSpan, SpanRing } from './span-ring.js';
import type { Recording, Span } from './span.js';

/** Records what every task does, from its start to its end. Sessions have no processor and are left out. */
export class Timeline {
  private readonly closed = new SpanRing(limits.traceEntries);
  private readonly open = new Set<OpenSpan>();

  constructor(
    private readonly clock: Clock,
    threads: Threads,
    private readonly processors: Processors,
    private readonly tickNs: number,
  ) {
    threads.changed.on((thread) => this.update(thread));
    processors.switched.on(({ from, to }) => {
      this.update(from);
      this.update(to);
    });
  }

  /** Everything still in the ring, up to now. */
  get recording(): Recording {
    const { closed, tickNs } = this;
    return {
      spans: [...closed.all(), ...this.unfinished()],
      tickNs,
      processors: this.processors.online.map(({ index }) => index),
      completeFromNs: closed.hasDropped ? closed.at(0).endNs : 0,
    };
  }

  /** The unfinished spans, and up to `most` that ended within `withinNs` of the last. It is cheap to call often. */
  recentSpans(withinNs: number, most: number): Span[] {
    const { closed } = this;
    const spans: Span[] = [];
    while (spans.length < Math.min(most, closed.length)) {
      const span = closed.at(closed.length - 1 - spans.length);
      if (span.endNs < (spans[0] ?? span).endNs - withinNs) break;
      spans.push(span);
    }
    return [...spans.reverse(), ...this.unfinished()];
  }

  clear(): void {
    this.closed.clear();
    for (const span of this.open) span.startNs = this.clock.nowNs;
  }

  private unfinished(): Span[] {
    const spans = new SpanRing(this.open.size);
    for (const span of this.open) spans.add(span, this.clock.nowNs);
    return spans.all();
  }

  private update(task: Thread): void {
    if (task.kind !== 'task' || task.dormant) return;
    const { nowNs } = this.clock;
    const { ready, deleted } = task;
    // A task that has just blocked keeps its processor until the next dispatch.
    const processor = ready && task.processor ? task.processor.index : -1;
    const priority = visiblePriority(task.priority);
    const waitsFor = ready ? undefined : task.waitDescription;
    let span = task.openSpan;
    if (!span) this.open.add((span = task.openSpan = new OpenSpan()));
    else if (
      span.processor === processor &&
      span.priority === priority &&
      span.waitsFor === waitsFor &&
      !deleted
    )
      return;
    else if (span.startNs < nowNs || span.processor >= 0) this.closed.add(span, nowNs);
    if (deleted) {
      this.open.delete(span);
      task.openSpan = undefined;
    }
    span.taskId = task.id;
    span.taskName = task.title;
    span.startNs = nowNs;
    span.isReady = ready;
    span.processor = processor;
    span.priority = priority;
    span.boosted = task.priority >= 0 && task.priority < task.realPriority.priority;
    span.waitsFor = waitsFor;
  }
}
