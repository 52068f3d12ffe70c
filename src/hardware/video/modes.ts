export interface Resolution {
  readonly width: number;
  readonly height: number;
}

export type Depth = 8 | 15 | 16 | 24 | 32;

export interface VideoMode extends Resolution {
  /** Bits per pixel. */
  readonly depth: Depth;
}

const DEPTHS: readonly Depth[] = [32, 24, 16, 15, 8];

/** What the card offers, at every depth, widest first. */
const RESOLUTIONS =
  '3840x2160 2560x1600 2560x1440 1920x1200 1920x1080 1680x1050 1600x1200 1600x900 1440x900 1400x1050 ' +
  '1366x768 1280x1024 1280x960 1280x800 1280x768 1280x720 1152x864 1024x768 800x600 640x480 640x400 320x200';

export function bytesPerPixel({ depth }: VideoMode): number {
  return Math.ceil(depth / 8);
}

export function lineBytes(mode: VideoMode): number {
  return mode.width * bytesPerPixel(mode);
}

export function frameBytes(mode: VideoMode): number {
  return lineBytes(mode) * mode.height;
}

export function formatResolution({ width, height }: Resolution): string {
  return `${width}x${height}`;
}

export function formatMode(mode: VideoMode): string {
  return `${formatResolution(mode)}-${mode.depth}`;
}

/** The modes that fit in a card's memory, best first: by width, then height, then depth. */
export function modesFor(memoryBytes: number): VideoMode[] {
  return RESOLUTIONS.split(' ')
    .map((text) => text.split('x').map(Number))
    .flatMap(([width, height]) => DEPTHS.map((depth) => ({ width, height, depth })))
    .filter((mode) => frameBytes(mode) <= memoryBytes);
}
