import { limits } from '../../base/limits.js';
import { type Recording, type Span, spansByTask } from './span.js';

/** Something a task did at one instant. */
export interface Mark {
  readonly taskId: number;
  readonly taskName: string;
  readonly timeNs: number;
  readonly name: string;
  readonly details: Readonly<Record<string, string | undefined>>;
}

/** The format groups tracks by process, so processors and tasks each pose as one. */
const PROCESSORS = 1;
const TASKS = 2;

function title(kind: 'process_name' | 'thread_name', pid: number, tid: number, name: string): object {
  return { ph: 'M', name: kind, pid, tid, args: { name } };
}

function slice(pid: number, tid: number, name: string, span: Span): object {
  const { state, startNs, endNs, priority, processor } = span;
  const [ts, dur] = [startNs / 1000, (endNs - startNs) / 1000];
  return { ph: 'X', name, cat: state, pid, tid, ts, dur, args: { priority, processor } };
}

function* events(recording: Recording, marks: Iterable<Mark>): Iterable<object> {
  yield title('process_name', PROCESSORS, 0, 'Processors');
  yield title('process_name', TASKS, 0, 'Tasks');
  // Track numbers start above the process numbers: a viewer takes an equal one for the process's main thread.
  const processorTrack = (index: number): number => TASKS + 1 + index;
  for (const index of recording.processors) {
    yield title('thread_name', PROCESSORS, processorTrack(index), `CPU ${index}`);
  }
  const taskTracks = new Map<string, number>();
  for (const spans of spansByTask(recording.spans)) {
    const [{ taskId, taskName }] = spans;
    const track = processorTrack(limits.processors) + taskTracks.size;
    taskTracks.set(`${taskId} ${taskName}`, track);
    yield title('thread_name', TASKS, track, taskName);
    for (const span of spans) {
      yield slice(TASKS, track, span.waitsFor ? `waits for ${span.waitsFor}` : span.state, span);
    }
  }
  for (const span of recording.spans) {
    if (span.processor !== undefined)
      yield slice(PROCESSORS, processorTrack(span.processor), span.taskName, span);
  }
  for (const { taskId, taskName, timeNs, name, details } of marks) {
    const tid = taskTracks.get(`${taskId} ${taskName}`);
    if (tid) yield { ph: 'i', s: 't', name, cat: 'call', pid: TASKS, tid, ts: timeNs / 1000, args: details };
  }
}

/** The lines of a JSON file in Chrome's Trace Event Format, one event to a line. */
export function* chromeTrace(recording: Recording, marks: Iterable<Mark>): Iterable<string> {
  let separator = ' ';
  yield '{"displayTimeUnit":"ms","traceEvents":[';
  for (const event of events(recording, marks)) {
    yield separator + JSON.stringify(event);
    separator = ',';
  }
  yield ']}';
}
