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

export function describeThread({ kind, label, isInterrupt }: Thread): string {
  const name = label.trimEnd();
  if (kind === 'service')
    return isInterrupt ? `the handler of ${name}` : name === 'INTR' ? 'the kernel' : name;
  return `${kind === 'session' ? 'session' : 'task'} ${name}`;
}

/** A line for each frame. Recursion is shown once, with a count. */
export function describeFrames(frames: readonly Frame[]): string[] {
  const lines: string[] = [];
  const texts = frames.map(formatFrame);
  for (let index = 0, end; index < texts.length; index = end) {
    for (end = index + 1; texts[end] === texts[index];) end++;
    lines.push(`  in ${texts[index]}${end - index > 1 ? ` (${plural(end - index, 'time')})` : ''}`);
  }
  return lines;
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
