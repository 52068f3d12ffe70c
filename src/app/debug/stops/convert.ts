// Moves suspended C from one image of an application to the next, which has other sites.
import type { Activation } from '../../context.js';
import type { Image } from '../../rewrite/index.js';
import { valueTypes } from '../../wasm/opcodes.js';

/** A frame holds its function's own locals, then operands, and last the number of its site. */
export function converterTo(image: Image): (activation: Activation) => void {
  const { siteOffsets, siteKinds, siteFrameBytes, siteOperands, firstSite } = image;
  const keyOf = (site: number): string => `${siteOffsets[site]} ${siteKinds[site]}`;
  const sites = new Map<string, number>();
  for (let site = firstSite; site < siteOffsets.length; site++) sites.set(keyOf(site), site);

  const convertFrame = (old: Int32Array): Int32Array => {
    const oldSite = old[old.length - 1];
    const site = sites.get(keyOf(oldSite));
    if (site === undefined) throw new Error(`the new image has no site ${keyOf(oldSite)}`);
    const frame = new Int32Array(siteFrameBytes[site] / 4);
    frame.set(old.subarray(0, (siteOperands[oldSite].at(0)?.offset ?? old.byteLength - 4) / 4));
    for (const { key, type, offset } of siteOperands[oldSite]) {
      const slot = siteOperands[site].find((each) => each.key === key);
      if (slot) frame.set(old.subarray(offset / 4, (offset + valueTypes[type].bytes) / 4), slot.offset / 4);
    }
    frame[frame.length - 1] = site;
    return frame;
  };

  return (activation) => {
    const { frames, frameWords } = activation;
    if (frameWords === 0 || frames[frameWords - 1] >= firstSite) return;
    const converted: Int32Array[] = [];
    for (let top = frameWords, bottom; top > 0; top = bottom) {
      bottom = top - siteFrameBytes[frames[top - 1]] / 4;
      converted.push(convertFrame(frames.subarray(bottom, top)));
    }
    activation.frames = Int32Array.from(converted.reverse().flatMap((frame) => [...frame]));
    activation.frameWords = activation.frames.length;
  };
}
