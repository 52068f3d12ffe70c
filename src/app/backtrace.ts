// Finds where a thread's C is, as offsets in the built application's code.
import type { Context } from './context.js';
import type { Image } from './rewrite/index.js';

/** The innermost first. Only suspended activations have their frames in the context. */
export function savedOffsets({ activations }: Context, { siteOffsets, siteFrameBytes }: Image): number[] {
  const offsets: number[] = [];
  for (const { frames, frameWords, suspended } of activations) {
    for (let top = suspended ? frameWords : 0; top > 0; top -= siteFrameBytes[frames[top - 1]] / 4) {
      offsets.push(siteOffsets[frames[top - 1]]);
    }
  }
  return offsets.reverse();
}

function oldOffsetOf({ positions }: Image, position: number): number {
  let [low, high] = [0, positions.length / 2];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (positions[2 * middle] <= position) low = middle;
    else high = middle;
  }
  return positions[2 * low + 1];
}

/** The C that was on the host's stack when the error was made, the innermost first. */
export function liveOffsets(error: Error, image: Image): number[] {
  const { prepareStackTrace } = Error;
  // V8 formats a stack when it is first read. A test runner's own format may leave WebAssembly out.
  Error.prepareStackTrace = (_, sites) => sites.join('\n');
  try {
    const matches = String(error.stack).matchAll(/wasm-function\[\d+\]:(0x[0-9a-f]+)/g);
    return Array.from(matches, ([, position]) => oldOffsetOf(image, Number(position))).filter(
      (offset) => offset !== 0,
    );
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
