import { limits } from '../../base/limits.js';
import { Ring } from '../../base/ring.js';
import type { Clock } from '../../clock/clock.js';
import type { Processors } from '../processors.js';
import { visiblePriority } from '../schedulers/scheduler.js';
import type { Thread } from '../thread.js';
import type { Threads } from '../threads.js';
import type { Recording, Span } from './span.js';

type OpenSpan = Omit<Span, 'endNs'> & { endNs: number };

/** A task that has just blocked keeps its processor until the next dispatch. */
function processorOf(task: Thread): number | undefined {
  return task.ready ? task.processor?.index : undefined;
}

function spanOf(task: Thread, nowNs: number): OpenSpan {
  const processor = processorOf(task);
  return {
    taskId: task.id,
    taskName: task.title,
    state: !task.ready ? 'waiting' : processor === undefined ? 'ready' : 'running',
    startNs: nowNs,
    endNs: nowNs,
    processor,
    priority: visiblePriority(task.priority),
    boosted: task.priority >= 0 && task.priority < task.realPriority.priority,
    waitsFor: task.waitDescription,
  };
}

function describes(span: Span, task: Thread): boolean {
  return (
    !task.deleted &&
    span.processor === processorOf(task) &&
    span.priority === visiblePriority(task.priority) &&
    span.waitsFor === task.waitDescription
  );
}

/** Records what every task does, from its start to its end. Sessions have no processor and are left out. */
export class Timeline {
  private readonly closed = new Ring<Span>(limits.traceEntries);
  private readonly open = new Map<Thread, OpenSpan>();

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
      spans: [...closed, ...this.unfinished()],
      tickNs,
      processors: this.processors.online.map(({ index }) => index),
      completeFromNs: closed.dropped > 0 ? (closed.at(0) as Span).endNs : 0,
    };
  }

  /** The unfinished spans, and up to `most` that ended within `withinNs` of the last. It is cheap to call often. */
  recentSpans(withinNs: number, most: number): Span[] {
    const { closed } = this;
    const spans: Span[] = [];
    while (spans.length < Math.min(most, closed.length)) {
      const span = closed.at(-1 - spans.length) as Span;
      if (span.endNs < (spans[0] ?? span).endNs - withinNs) break;
      spans.push(span);
    }
    return [...spans.reverse(), ...this.unfinished()];
  }

  clear(): void {
    this.closed.clear();
    for (const task of this.open.keys()) this.open.set(task, spanOf(task, this.clock.nowNs));
  }

  private unfinished(): Span[] {
    return Array.from(this.open.values(), (span) => ({ ...span, endNs: this.clock.nowNs }));
  }

  private update(task: Thread): void {
    if (task.kind !== 'task' || task.dormant) return;
    const { nowNs } = this.clock;
    const previous = this.open.get(task);
    if (previous && describes(previous, task)) return;
    if (previous && (previous.startNs < nowNs || previous.state === 'running')) {
      previous.endNs = nowNs;
      this.closed.push(previous);
    }
    if (task.deleted) this.open.delete(task);
    else this.open.set(task, spanOf(task, nowNs));
  }
}
