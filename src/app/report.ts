// What people are told when an application has ended, or cannot go on.
import { plural } from '../base/format.js';
import { printable } from '../base/text.js';
import type { Thread } from '../kernel/thread.js';
import { formatFrame, type Frame } from './debug/frames.js';

export type Ending =
  | { readonly kind: 'exit'; readonly status: number }
  | {
      readonly kind: 'fault';
      readonly cause: string;
      readonly thread: Thread;
      readonly frames: readonly Frame[];
      readonly notes: readonly string[];
    };

export function describeThread({ kind, label, title, isInterrupt }: Thread): string {
  const name = label.trimEnd() || title;
  if (kind === 'service')
    return isInterrupt ? `the handler of ${name}` : name === 'INTR' ? 'the kernel' : name;
  return `${kind === 'session' ? 'session' : 'task'} ${name}`;
}

export interface FrameOptions {
  /** Otherwise, of the libraries only the function that the application called is shown. */
  readonly showsAll?: boolean;
  /** Lines to go below a frame's. */
  detailsOf?(frame: Frame): readonly string[];
}

/** Of a deep backtrace, the inner and the outer end are shown. */
const [INNER_FRAMES, OUTER_FRAMES] = [40, 10];

function withoutLibraryDetails(frames: readonly Frame[]): readonly Frame[] {
  if (frames.every(({ inLibrary }) => inLibrary)) return frames;
  return frames.flatMap((frame, index) => {
    if (!frame.inLibrary) return frame;
    const isCalled = frames.at(index + 1)?.inLibrary === false && !frame.function.startsWith('__virtems_');
    return isCalled ? { function: frame.function, inLibrary: true } : [];
  });
}

/** A line for each frame. Recursion is shown once, with a count. */
export function describeFrames(all: readonly Frame[], { showsAll, detailsOf }: FrameOptions = {}): string[] {
  const frames = showsAll ? all : withoutLibraryDetails(all);
  const texts = frames.map((frame) => [formatFrame(frame), ...(detailsOf?.(frame) ?? [])].join('\n'));
  const entries: string[][] = [];
  for (let index = 0, end; index < texts.length; index = end) {
    for (end = index + 1; texts[end] === texts[index];) end++;
    const [place, ...details] = texts[index].split('\n');
    const times = end - index > 1 ? ` (${plural(end - index, 'time')})` : '';
    entries.push([`  in ${place}${times}`, ...details.map((line) => `      ${line}`)]);
  }
  const hidden = entries.length - INNER_FRAMES - OUTER_FRAMES;
  if (hidden > 1) entries.splice(INNER_FRAMES, hidden, [`  ... ${hidden} more`]);
  return entries.flat();
}

export function describeEnding(ending: Ending): string[] {
  if (ending.kind === 'exit') return [`the application has exited with status ${ending.status}`];
  const { cause, thread, frames, notes } = ending;
  return [`fatal error in ${describeThread(thread)}: ${cause}`, ...describeFrames(frames), ...notes].map(
    printable,
  );
}

/** Who waits for what, and at which line of the application. */
export function describeWait(task: Thread, frames: readonly Frame[]): string {
  const frame = frames.find(({ inLibrary }) => !inLibrary);
  const owner = task.wait?.owner;
  const holder = owner ? `, which ${describeThread(owner)} holds` : '';
  return printable(
    `${describeThread(task)} waits for ${task.waitDescription}${holder}${frame ? `, in ${formatFrame(frame)}` : ''}`,
  );
}
