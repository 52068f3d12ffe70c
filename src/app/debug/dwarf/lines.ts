// The line table of a compile unit: which line of which file each piece of code comes from.
import { posix } from 'node:path';
import { FormatError } from '../../wasm/bytes.js';
import { ADDRESS_BYTES, type Cursor, DISCARDED, unlessDamaged } from './cursor.js';
import { type Form, readForm, type Stored } from './forms.js';

export interface LineRow {
  /** Offsets in the code. */
  readonly start: number;
  readonly end: number;
  readonly path: string | undefined;
  /** 0 for code that stands for several lines, or for none. */
  readonly line: number;
  readonly column: number;
  /** The function has set up its frame. */
  readonly endsPrologue: boolean;
}

export interface LineTable {
  /** By the numbers that the unit's entries use. */
  readonly paths: readonly (string | undefined)[];
  /** Ascending. */
  readonly rows: readonly LineRow[];
}

type Resolve = (form: Form, stored: Stored) => Stored;

const PATH = 1;
const DIRECTORY_INDEX = 2;
const steps = {
  extended: 0,
  copy: 1,
  advanceAddress: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  constantAdvance: 8,
  fixedAdvance: 9,
  endPrologue: 10,
} as const;
const END_SEQUENCE = 1;
const SET_ADDRESS = 2;

export function joinPath(directory: string | undefined, name: string): string {
  const path = name.replaceAll('\\', '/');
  return /^(\w:)?\//.test(path) ? posix.normalize(path) : posix.join(directory ?? '', path);
}

function readOldPaths(cursor: Cursor, home: string): (string | undefined)[] {
  const directories = [home];
  for (let name; (name = cursor.cString());) directories.push(joinPath(home, name));
  const paths: (string | undefined)[] = [undefined];
  for (let name; (name = cursor.cString());) {
    // The time and the size follow.
    const [directory] = [cursor.unsigned(), cursor.unsigned(), cursor.unsigned()];
    paths.push(joinPath(directories[directory], name));
  }
  return paths;
}

function readNewPaths(cursor: Cursor, home: string, resolve: Resolve): string[] {
  const readPaths = (directoryAt: (index: number) => string): string[] => {
    const columns = Array.from(
      { length: cursor.byte() },
      () => [cursor.unsigned(), readForm(cursor)] as const,
    );
    return cursor.list((index) => {
      if (index > cursor.end) throw new FormatError('it has too many files');
      const row = new Map(columns.map(([content, form]) => [content, resolve(form, form.read(cursor))]));
      return joinPath(directoryAt(Number(row.get(DIRECTORY_INDEX))), String(row.get(PATH)));
    });
  };
  const directories = readPaths(() => home);
  return readPaths((index) => directories[index]);
}

interface Header {
  readonly lineBase: number;
  readonly lineRange: number;
  /** By opcode. Those past its end advance both the address and the line. */
  readonly operandCounts: readonly number[];
  readonly paths: LineTable['paths'];
}

function readHeader(cursor: Cursor, home: string, resolve: Resolve): Header {
  const version = cursor.fixed(2);
  if (version >= 5) cursor.take(2);
  const header = cursor.part(cursor.fixed(4));
  // The size of an instruction and whether rows begin statements make no difference here.
  header.take(version >= 4 ? 3 : 2);
  const [lineBase, lineRange, opcodes] = header.take(3);
  if (lineRange === 0 || opcodes === 0) throw new FormatError('its line table has no steps');
  const operandCounts = [0, ...header.take(opcodes - 1)];
  const paths = version >= 5 ? readNewPaths(header, home, resolve) : readOldPaths(header, home);
  return {
    lineBase: (lineBase << 24) >> 24,
    lineRange,
    operandCounts,
    paths,
  };
}

/** Runs the table's program to the end of one run of code, which is one function. */
function readSequence(cursor: Cursor, header: Header, rows: LineRow[]): void {
  const { lineBase, lineRange, operandCounts, paths } = header;
  let [address, file, line, column, endsPrologue] = [0, 1, 1, 0, false];
  let last: Omit<LineRow, 'end'> | undefined;
  const addRow = (): void => {
    if (last && last.start < address && address < DISCARDED) rows.push({ ...last, end: address });
    last = { start: address, path: paths[file], line, column, endsPrologue };
    endsPrologue = false;
  };
  const advanceOf = (opcode: number): number => Math.floor((opcode - operandCounts.length) / lineRange);
  const actions: Record<number, (() => unknown) | undefined> = {
    [steps.copy]: addRow,
    [steps.advanceAddress]: () => (address += cursor.unsigned()),
    [steps.advanceLine]: () => (line += cursor.signed()),
    [steps.setFile]: () => (file = cursor.unsigned()),
    [steps.setColumn]: () => (column = cursor.unsigned()),
    [steps.constantAdvance]: () => (address += advanceOf(255)),
    [steps.fixedAdvance]: () => (address += cursor.fixed(2)),
    [steps.endPrologue]: () => (endsPrologue = true),
  };
  for (;;) {
    const opcode = cursor.byte();
    const action = actions[opcode];
    if (opcode >= operandCounts.length) {
      address += advanceOf(opcode);
      line += lineBase + ((opcode - operandCounts.length) % lineRange);
      addRow();
    } else if (opcode === steps.extended) {
      const operands = cursor.part(cursor.unsigned());
      const kind = operands.byte();
      if (kind === END_SEQUENCE) return addRow();
      // No function lies at 0, where older linkers put what they left out.
      if (kind === SET_ADDRESS) address = operands.fixed(ADDRESS_BYTES) || DISCARDED;
    } else if (action) action();
    else for (let count = operandCounts[opcode]; count > 0; count--) cursor.unsigned();
  }
}

/** `home` is the folder in which the unit was compiled. */
export function readLineTable(start: Cursor, home: string, resolve: Resolve): LineTable {
  const cursor = start.part(start.fixed(4));
  const header = readHeader(cursor, home, resolve);
  const rows: LineRow[] = [];
  unlessDamaged(() => {
    while (!cursor.done) readSequence(cursor, header, rows);
  });
  return { paths: header.paths, rows: rows.sort((one, other) => one.start - other.start) };
}

/** The index of the row that holds the offset, or -1. */
export function rowIndexAt(rows: readonly LineRow[], offset: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low < rows.length && rows[low].start <= offset ? low : -1;
}
