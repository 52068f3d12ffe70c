import { limits } from '../../base/limits.js';
import { NS_PER_US } from '../../clock/clock.js';
import type { Call } from '../call-log.js';
import { type Recording, type Span, spansByTask } from './span.js';

/** The format groups tracks by process, so processors and tasks each pose as one. */
const PROCESSORS = 1;
const TASKS = 2;

function title(kind: 'process_name' | 'thread_name', pid: number, tid: number, name: string): object {
  return { ph: 'M', name: kind, pid, tid, args: { name } };
}

function slice(pid: number, tid: number, name: string, span: Span): object {
  const { state, startNs, endNs, priority, processor } = span;
  const [ts, dur] = [startNs / NS_PER_US, (endNs - startNs) / NS_PER_US];
  return { ph: 'X', name, cat: state, pid, tid, ts, dur, args: { priority, processor } };
}

function* events(recording: Recording, calls: Iterable<Call>): Iterable<object> {
  yield title('process_name', PROCESSORS, 0, 'Processors');
  yield title('process_name', TASKS, 0, 'Tasks');
  // Track numbers start above the process numbers: a viewer takes an equal one for the process's main thread.
  const processorTrack = (index: number): number => TASKS + 1 + index;
  for (const index of recording.processors) {
    yield title('thread_name', PROCESSORS, processorTrack(index), `CPU ${index}`);
  }
  const taskTracks = new Map<string, number>();
  for (const [position, spans] of spansByTask(recording.spans).entries()) {
    const [{ taskId, taskName }] = spans;
    const track = processorTrack(limits.processors) + position;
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
  for (const { tick, task, taskId, command, status, value } of calls) {
    const [tid, ts] = [taskTracks.get(`${taskId} ${task}`), (tick * recording.tickNs) / NS_PER_US];
    if (tid)
      yield { ph: 'i', s: 't', name: command, cat: 'call', pid: TASKS, tid, ts, args: { status, value } };
  }
}

/** The lines of a JSON file in Chrome's Trace Event Format, one event to a line. */
export function* chromeTrace(recording: Recording, calls: Iterable<Call>): Iterable<string> {
  let separator = ' ';
  yield '{"displayTimeUnit":"ms","traceEvents":[';
  for (const event of events(recording, calls)) {
    yield separator + JSON.stringify(event);
    separator = ',';
  }
  yield ']}';
}
