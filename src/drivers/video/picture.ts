import type { Job } from '../../base/job.js';
import type { Resolution } from '../../hardware/video/modes.js';

export interface Picture extends Resolution {
  /** Three bytes for each pixel, line by line from the top. */
  readonly rgb: Uint8Array;
}

/** Characters from dark to bright. */
const SHADES = ' .:-=+*#%@';
const LUMA_WEIGHTS = [0.299, 0.587, 0.114];

function averageOf(picture: Picture, left: number, right: number, top: number, bottom: number): number[] {
  const { rgb, width } = picture;
  let [red, green, blue] = [0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let at = 3 * (y * width + left); at < 3 * (y * width + right); at += 3) {
      red += rgb[at];
      green += rgb[at + 1];
      blue += rgb[at + 2];
    }
  }
  return [red, green, blue].map((sum) => Math.round(sum / ((right - left) * (bottom - top))));
}

/** The average colour in each cell of a grid, so that thin lines fade but do not vanish. */
function* sample(picture: Picture, columns: number, rows: number): Job<number[][][]> {
  const left = (column: number): number => Math.floor((column * picture.width) / columns);
  const top = (row: number): number => Math.floor((row * picture.height) / rows);
  const grid: number[][][] = [];
  for (let row = 0; row < rows; row++) {
    grid.push(
      Array.from({ length: columns }, (_, column) =>
        averageOf(picture, left(column), left(column + 1), top(row), top(row + 1)),
      ),
    );
    yield;
  }
  return grid;
}

function shadeOf(color: readonly number[]): string {
  const luma = color.reduce((sum, part, index) => sum + part * LUMA_WEIGHTS[index], 0);
  return SHADES[Math.round((luma / 255) * (SHADES.length - 1))];
}

/** Lines that draw a picture, with half blocks in 24-bit colour or else with shades of text. */
export function* preview(picture: Picture, maxColumns: number, inColor: boolean): Job<string[]> {
  const columns = Math.min(maxColumns, picture.width);
  // A character is about twice as tall as it is wide.
  const rows = Math.max(1, Math.floor((columns * picture.height) / picture.width / 2));
  if (!inColor)
    return (yield* sample(picture, columns, rows)).map((row) => row.map(shadeOf).join('').trimEnd());
  const grid = yield* sample(picture, columns, 2 * rows);
  return Array.from({ length: rows }, (_, row) => {
    const styles = grid[2 * row].map(
      (upper, at) => `\x1b[38;2;${upper.join(';')};48;2;${grid[2 * row + 1][at].join(';')}m`,
    );
    return `${styles.map((style, at) => (style === styles[at - 1] ? '▀' : `${style}▀`)).join('')}\x1b[0m`;
  });
}
