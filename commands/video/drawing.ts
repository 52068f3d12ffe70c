import { UserError } from '../../src/base/errors.js';
import { alternatives } from '../../src/base/format.js';
import { preview } from '../../src/drivers/video/picture.js';
import { encodePng } from '../../src/drivers/video/png.js';
import type { Color } from '../../src/drivers/video/pixels.js';
import type { Action } from '../../src/shell/command.js';
import { screenOf } from './card.js';

/** In the order of a television's colour bars. */
const COLORS = new Map<string, Color>([
  ['white', [255, 255, 255]],
  ['yellow', [255, 255, 0]],
  ['cyan', [0, 255, 255]],
  ['green', [0, 255, 0]],
  ['magenta', [255, 0, 255]],
  ['red', [255, 0, 0]],
  ['blue', [0, 0, 255]],
  ['black', [0, 0, 0]],
]);

function readColor(text: string): Color {
  const digits = /^(?:0x|#)?([\da-f]{6})$/i.exec(text)?.[1];
  const [red, green, blue] = digits ? Buffer.from(digits, 'hex') : (COLORS.get(text) ?? []);
  if (red === undefined)
    throw new UserError(`COLOR must be ${alternatives([...COLORS.keys(), '0xRRGGBB'])}, not ${text}`);
  return [red, green, blue];
}

export const fill: Action = {
  name: 'fill',
  summary: 'paint the screen, or a rectangle',
  usage: 'COLOR [X] [Y] [WIDTH] [HEIGHT]',
  details: 'COLOR is a name or 0xRRGGBB.',
  complete: { COLOR: () => COLORS.keys() },
  *run(shell, args) {
    const screen = screenOf(shell);
    const { width, height } = screen.mode;
    const rectangle = {
      x: args.integer('X', { min: 0, max: width - 1, fallback: 0 }),
      y: args.integer('Y', { min: 0, max: height - 1, fallback: 0 }),
      width: args.integer('WIDTH', { min: 1, fallback: width }),
      height: args.integer('HEIGHT', { min: 1, fallback: height }),
    };
    yield* screen.fill(rectangle, readColor(args.text('COLOR')));
  },
};

export const bars: Action = {
  name: 'bars',
  summary: 'draw colour bars',
  *run(shell) {
    const screen = screenOf(shell);
    const width = Math.ceil(screen.mode.width / COLORS.size);
    for (const [index, color] of [...COLORS.values()].entries()) {
      yield* screen.fill({ x: index * width, y: 0, width, height: screen.mode.height }, color);
    }
  },
};

export const show: Action = {
  name: 'show',
  summary: 'preview the screen: in colour on a terminal, otherwise in shades of text',
  usage: '[COLUMNS]',
  options: { '-t': 'shades of text, even on a terminal' },
  *run(shell, args) {
    const screen = screenOf(shell);
    const { width, height } = screen.mode;
    const fitting = Math.min(shell.columns - 1, Math.floor((2 * (shell.rows - 1) * width) / height));
    const columns = args.integer('COLUMNS', { min: 1, max: width, fallback: Math.max(fitting, 1) });
    const lines = yield* preview(yield* screen.capture(), columns, shell.toTerminal && !args.has('-t'));
    for (const line of lines) yield* shell.write(`${line}\n`);
  },
};

export const save: Action = {
  name: 'save',
  summary: 'save the screen as a PNG file',
  usage: 'FILE',
  *run(shell, args) {
    const picture = yield* screenOf(shell).capture();
    const pieces = yield* encodePng(picture, shell.kernel);
    const file = yield* shell.files.openWaiting(args.text('FILE'), 'w');
    try {
      for (const piece of pieces) yield* file.write(piece);
    } finally {
      file.close();
    }
  },
};
