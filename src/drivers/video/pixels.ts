import { bytesPerPixel, type Depth, type VideoMode } from '../../hardware/video/modes.js';

/** Red, green and blue, each from 0 to 255. */
export type Color = readonly [red: number, green: number, blue: number];

interface Channel {
  readonly shift: number;
  readonly max: number;
}

/** How many bits red, green and blue have in a little-endian pixel. Blue has the lowest. */
export const CHANNEL_BITS: Readonly<Record<Depth, readonly [number, number, number]>> = {
  8: [3, 3, 2],
  15: [5, 5, 5],
  16: [5, 6, 5],
  24: [8, 8, 8],
  32: [8, 8, 8],
};

function channelsOf({ depth }: VideoMode): Channel[] {
  const bits = CHANNEL_BITS[depth];
  return [bits[1] + bits[2], bits[2], 0].map((shift, index) => ({ shift, max: 2 ** bits[index] - 1 }));
}

/** The bytes of `count` pixels of one colour. */
export function encodePixels(mode: VideoMode, color: Color, count: number): Uint8Array {
  const pixel = Buffer.alloc(bytesPerPixel(mode));
  const parts = channelsOf(mode).map(
    ({ shift, max }, index) => Math.round((color[index] * max) / 255) << shift,
  );
  pixel.writeUIntLE(parts[0] | parts[1] | parts[2], 0, pixel.length);
  return Buffer.alloc(count * pixel.length, pixel);
}

/** Pixels as three bytes each: red, green, blue. */
export function decodePixels(mode: VideoMode, bytes: Uint8Array): Uint8Array {
  const step = bytesPerPixel(mode);
  const rgb = new Uint8Array((bytes.length / step) * 3);
  channelsOf(mode).forEach(({ shift, max }, channel) => {
    const scale = 255 / max;
    for (let from = 0, to = channel; from < bytes.length; from += step, to += 3) {
      const pixel =
        bytes[from] | (step > 1 ? bytes[from + 1] << 8 : 0) | (step > 2 ? bytes[from + 2] << 16 : 0);
      rgb[to] = ((pixel >> shift) & max) * scale + 0.5;
    }
  });
  return rgb;
}
