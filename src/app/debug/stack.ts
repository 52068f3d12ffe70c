// A thread's frames, each with the variables that it can see.
import type { Application } from '../application.js';
import type { Thread } from '../../kernel/thread.js';
import { valueTypes } from '../wasm/opcodes.js';
import type { Code } from './code.js';
import { tags } from './dwarf/codes.js';
import { littleEndian } from './dwarf/cursor.js';
import type { Entry } from './dwarf/units.js';
import { type Frame, framesAt } from './frames.js';
import { sourcesOf } from './sources.js';

export interface StackFrame extends Frame {
  readonly offset: number;
  /** The blocks around the place, the innermost first, and then the function. */
  readonly scopes: readonly Entry[];
  /** The function that this one is inlined into, or itself. */
  readonly outermost: Entry | undefined;
  /** A fault does not leave the locals of the frames that were running. */
  readonly isSaved: boolean;
  /** One of WebAssembly's. */
  local(index: number): bigint | undefined;
}

/** The words of each frame that has been saved, the innermost first. */
function savedFrames(app: Application, thread: Thread): Int32Array[] {
  const { siteFrameBytes } = app.instance.image;
  const saved: Int32Array[] = [];
  for (const { frames, frameWords, suspended } of app.contextOf(thread).activations) {
    for (let top = suspended ? frameWords : 0, bottom; top > 0; top = bottom) {
      bottom = top - siteFrameBytes[frames[top - 1]] / 4;
      saved.push(frames.subarray(bottom, top));
    }
  }
  return saved.reverse();
}

function readLocal(types: readonly number[], words: Int32Array, index: number): bigint | undefined {
  if (index >= types.length) return undefined;
  const start = types.slice(0, index).reduce((sum, type) => sum + valueTypes[type].bytes, 0);
  return littleEndian(new Uint8Array(words.buffer, words.byteOffset + start, valueTypes[types[index]].bytes));
}

/** The innermost first. Only `limit` functions that are not inlined are looked at. */
export function stackOf(app: Application, code: Code, thread: Thread, limit: number): StackFrame[] {
  const { built } = app.program;
  const offsets = app.offsetsOf(thread);
  const saved = savedFrames(app, thread);
  return offsets.slice(0, limit).flatMap((offset, depth) => {
    const words = saved[depth - (offsets.length - saved.length)] as Int32Array | undefined;
    const local = (index: number): bigint | undefined =>
      words && readLocal(code.localTypesAt(offset), words, index);
    const scopes = sourcesOf(built).scopesAt(offset);
    const outermost = scopes.at(-1);
    return framesAt(built, [offset]).map((frame) => {
      const own = scopes.splice(0, scopes.findIndex(({ tag }) => tag !== tags.block) + 1);
      return { ...frame, offset, scopes: own, outermost, isSaved: words !== undefined, local };
    });
  });
}
