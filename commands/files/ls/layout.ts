import type { Stat } from '../../../src/fs/volume.js';
import { modeText, type OwnerNames } from '../describe.js';
import type { StockOptions } from '../options.js';

const SIX_MONTHS_MS = 182 * 24 * 3600 * 1000;
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

/** RTEMS's `-h` keeps BSD's column width, but has lost the code that shortened the numbers. */
const HUMAN_WIDTH = 4;

const C_ESCAPES = new Map(Array.from('\x07\b\f\n\r\v', (character, index) => [character, 'abfnrv'[index]]));

export interface Listed {
  readonly name: string;
  readonly stat: Stat;
  /** Where a symbolic link points. */
  readonly target?: string;
}

/** `1`, `C`, `x`, `m`, or `l` for the long form. */
export type Shape = string;

export interface Style {
  readonly options: StockOptions;
  readonly shape: Shape;
  readonly width: number;
  readonly nowMs: number;
  readonly owners: OwnerNames;
}

export function timeOf(stat: Stat, options: StockOptions): number {
  const choice = options.last('cu');
  return choice === 'c' ? stat.changedMs : choice === 'u' ? stat.accessedMs : stat.modifiedMs;
}

function widest<Item>(items: readonly Item[], text: (item: Item) => string): number {
  return items.reduce((width, item) => Math.max(width, Buffer.byteLength(text(item))), 0);
}

function mostDigits<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return `${items.reduce((most, item) => Math.max(most, value(item)), 0)}`.length;
}

function padTo(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - Buffer.byteLength(text)));
}

function escapeName(name: string, options: StockOptions): string {
  const how = options.last('Bbqw');
  if (how === undefined || how === 'w') return name;
  return Buffer.from(name)
    .toString('latin1')
    .replace(/[^ -~]/g, (character) => {
      if (how === 'q') return '?';
      const letter = how === 'b' ? C_ESCAPES.get(character) : undefined;
      return `\\${letter ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`;
    });
}

function markedName({ name, stat }: Listed, options: StockOptions): string {
  const shown = escapeName(name, options);
  if (stat.type === 'directory') return options.has('Fp') ? `${shown}/` : shown;
  if (!options.has('F')) return shown;
  if (stat.type === 'fifo') return `${shown}|`;
  return shown + (stat.type === 'symlink' ? '@' : stat.mode & 0o111 ? '*' : '');
}

/** The inode and block columns that `-i` and `-s` put before each entry. */
function prefixer(entries: readonly Listed[], { options }: Style): (stat: Stat) => string {
  const inodeWidth = options.has('i') ? mostDigits(entries, ({ stat }) => stat.inode) : 0;
  const blocksWidth = options.has('s') ? mostDigits(entries, ({ stat }) => stat.blocks) : 0;
  const column = (value: number, width: number): string => (width ? `${value} `.padStart(width + 1) : '');
  return (stat) => column(stat.inode, inodeWidth) + column(stat.blocks, blocksWidth);
}

function dateText(timeMs: number, { options, nowMs }: Style): string {
  const date = new Date(timeMs);
  const month = MONTHS.slice(3 * date.getUTCMonth()).slice(0, 3);
  const day = `${month} ${`${date.getUTCDate()}`.padStart(2)}`;
  const time = date.toISOString().slice(-13, -5);
  if (options.has('T')) return `${day} ${time} ${date.getUTCFullYear()}`;
  return `${day} ${Math.abs(nowMs - timeMs) < SIX_MONTHS_MS ? time.slice(0, 5) : ` ${date.getUTCFullYear()}`}`;
}

function* longLines(entries: readonly Listed[], style: Style): Generator<string> {
  const { options, owners } = style;
  const stats = entries.map(({ stat }) => stat);
  const devices = stats.flatMap(({ deviceNumber }) => deviceNumber ?? []);
  const minorWidth = mostDigits(devices, ({ minor }) => minor);
  const sizeWidth = Math.max(
    options.has('h') ? HUMAN_WIDTH : mostDigits(stats, ({ size, deviceNumber }) => (deviceNumber ? 0 : size)),
    devices.length > 0 ? mostDigits(devices, ({ major }) => major) + 2 + minorWidth : 0,
  );
  const linksWidth = mostDigits(stats, ({ links }) => links);
  const userWidth = widest(stats, (stat) => owners.user(stat));
  const groupWidth = widest(stats, (stat) => owners.group(stat));
  const prefix = prefixer(entries, style);
  for (const entry of entries) {
    const { stat, target } = entry;
    const { deviceNumber: device } = stat;
    const size = device ? `${device.major}, ${`${device.minor}`.padStart(minorWidth)}` : `${stat.size}`;
    yield [
      `${prefix(stat)}${modeText(stat)}  ${`${stat.links}`.padStart(linksWidth)} `,
      options.has('l') ? `${padTo(owners.user(stat), userWidth)}  ` : '',
      `${padTo(owners.group(stat), groupWidth)}  ${options.has('o') ? '- ' : ''}`,
      `${size.padStart(sizeWidth)} ${dateText(timeOf(stat, options), style)} ${markedName(entry, options)}`,
      target === undefined ? '' : ` -> ${escapeName(target, options)}`,
    ].join('');
  }
}

function* commaLines(cells: readonly string[], width: number): Generator<string> {
  let line = cells[0];
  for (const cell of cells.slice(1)) {
    if (line.length + 2 + cell.length < width) line += `, ${cell}`;
    else {
      yield `${line},`;
      line = cell;
    }
  }
  yield line;
}

/** The columns share the whole width between them. Filled across, even the last one is padded. */
function* gridLines(cells: readonly string[], columns: number, { shape, width }: Style): Generator<string> {
  const rows = Math.ceil(cells.length / columns);
  const pad = (cell: string): string => padTo(cell, Math.floor(width / columns));
  for (let row = 0; row < rows; row++) {
    if (shape === 'x') {
      yield cells
        .slice(row * columns, (row + 1) * columns)
        .map(pad)
        .join('');
      continue;
    }
    let line = '';
    let index = row;
    for (; index + rows < cells.length; index += rows) line += pad(cells[index]);
    yield line + cells[index];
  }
}

/** The lines for one or more entries. Those of a directory may open with their total of blocks. */
export function* layOut(entries: readonly Listed[], style: Style, inDirectory: boolean): Generator<string> {
  const { options, shape, width } = style;
  const total = inDirectory ? [`total ${entries.reduce((sum, { stat }) => sum + stat.blocks, 0)}`] : [];
  if (shape === 'l') {
    yield* total;
    return yield* longLines(entries, style);
  }
  const prefix = prefixer(entries, style);
  const cells = entries.map((entry) => prefix(entry.stat) + markedName(entry, options));
  if (shape === 'm') return yield* commaLines(cells, width);
  const cellWidth =
    prefix(entries[0].stat).length + widest(entries, ({ name }) => name) + Number(options.has('Fp')) + 1;
  const columns = Math.floor(width / cellWidth);
  if (shape === '1' || columns < 2) return yield* cells;
  if (options.has('s')) yield* total;
  yield* gridLines(cells, columns, style);
}
