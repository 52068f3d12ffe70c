import { formatId } from '../objects.js';

/** A stretch of time that a task spent in one state. Directives take no time, so a run may have no length. */
export interface Span {
  readonly taskId: number;
  readonly taskName: string;
  readonly state: 'running' | 'ready' | 'waiting';
  readonly startNs: number;
  readonly endNs: number;
  /** Where it ran. */
  readonly processor?: number;
  readonly priority: number;
  /** A mutex has raised the priority. */
  readonly boosted: boolean;
  /** Completes "waits for …". */
  readonly waitsFor?: string;
}

/** The spans of a run, as the chart and the export take them. */
export interface Recording {
  readonly spans: readonly Span[];
  readonly tickNs: number;
  /** The indices of those that are online. */
  readonly processors: readonly number[];
  /** The ring has forgotten spans that ended up to this time. */
  readonly completeFromNs: number;
}

/** A POSIX thread goes by its id until it is given a name, which then holds for its earlier spans too. */
function withLaterNames(spans: readonly Span[]): Span[] {
  const laterNames = new Map<number, string>();
  const named = spans.toReversed().map((span) => {
    const { taskId, taskName } = span;
    if (taskName === formatId(taskId)) return { ...span, taskName: laterNames.get(taskId) ?? taskName };
    laterNames.set(taskId, taskName);
    return span;
  });
  return named.reverse();
}

/** Each task's spans, with the tasks in order of id. A reused id with another name is another task. */
export function spansByTask(spans: readonly Span[]): Span[][] {
  const tasks = new Map<string, Span[]>();
  for (const span of withLaterNames(spans)) {
    const key = `${span.taskId} ${span.taskName}`;
    const list = tasks.get(key);
    if (list) list.push(span);
    else tasks.set(key, [span]);
  }
  return [...tasks.values()].sort(([a], [b]) => a.taskId - b.taskId);
}
