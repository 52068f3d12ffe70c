import { InputError } from '../../base/errors.js';
import { alternatives } from '../../base/format.js';
import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import { eachLine, printable } from '../../base/text.js';
import { NS_PER_MS, NS_PER_SECOND } from '../../clock/clock.js';
import type { Quantity } from '../unit.js';
import type { Steps } from './activities.js';
import { type CsvRow, parseCsvNumber, parseCsvRow } from './csv.js';
import { nanosecondsPer, parseDuration } from './duration.js';
import { rangeProblem } from './quantities.js';

/** Values over time. `values[i]` of a column belongs to `timesNs[i]`, and NaN leaves the quantity as it is. */
export interface Feed {
  readonly timesNs: number[];
  readonly columns: { readonly quantity: Quantity; readonly values: number[] }[];
}

interface Layout {
  readonly width: number;
  readonly timeIndex: number;
  readonly unitNs: number;
  readonly columns: { readonly index: number; readonly quantity: Quantity; readonly values: number[] }[];
}

const CHARACTERS_PER_YIELD = 4096;
const TIME_HEADING = /^(t|time|timestamp|datetime|date|elapsed|seconds|ms|millis)$/;
const CLOCK_TIME = /^(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?$/;

/** From 2001 on, a count of seconds since 1970. No feed waits that long for its first value. */
const FIRST_TIMESTAMP_NS = 1e9 * NS_PER_SECOND;

/** `Temperature (°C)` is `temperature` and `c`. */
function headingWords(heading: string): string[] {
  return heading.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function isHeadingOf(heading: string, { name }: Quantity): boolean {
  const words = headingWords(heading);
  return headingWords(name).every((word, index) => words[index] === word);
}

/** A title that starts with a number has spaces and no delimiter. */
function looksLikeData({ cells, delimiter }: CsvRow): boolean {
  const isNumeric = (cell: string): boolean => /^[-+.]?\d/.test(cell);
  return cells.length > 1 && (delimiter === ' ' ? cells.every(isNumeric) : isNumeric(cells[0]));
}

/** Data loggers put `ms,°C` under the header. */
function isUnitsRow({ cells }: CsvRow): boolean {
  return !cells.some((cell) => /\d/.test(cell)) && cells.flatMap(headingWords).some(nanosecondsPer);
}

function layoutOf(
  file: string,
  first: CsvRow,
  header: CsvRow | undefined,
  quantities: readonly Quantity[],
): Layout {
  const headings = header?.cells ?? first.cells.map(() => '');
  const fail = (reason: string): never => {
    throw new InputError({ file, line: (header ?? first).line }, reason);
  };
  const timeIndex = Math.max(
    0,
    headings.findIndex((heading) => TIME_HEADING.test(headingWords(heading)[0])),
  );
  const unitNs = headingWords(headings[timeIndex]).map(nanosecondsPer).findLast(Boolean) ?? NS_PER_SECOND;
  const others = [...headings.keys()].filter(
    (index) => index !== timeIndex && (headings[index] || first.cells[index]),
  );
  let columns = quantities.flatMap((quantity) => {
    const matches = others.filter((index) => isHeadingOf(headings[index], quantity));
    if (matches.length > 1) fail(`more than one column is named ${quantity.name}`);
    return matches.map((index) => ({ index, quantity, values: [] }));
  });
  if (columns.length === 0 && others.length === 1 && quantities.length === 1) {
    columns = [{ index: others[0], quantity: quantities[0], values: [] }];
  }
  if (columns.length === 0) {
    fail(`expected a header with time and ${alternatives(quantities.map(({ name }) => name))}`);
  }
  return { width: headings.length, timeIndex, unitNs, columns };
}

/** A time from the start of the feed, or, if `isMoment`, one that only its distance from the first gives. */
function parseTime(cell: string, row: CsvRow, unitNs: number): { ns: number; isMoment: boolean } | undefined {
  const clock = CLOCK_TIME.exec(cell);
  if (clock) {
    const seconds = Number(clock[1]) * 3600 + Number(clock[2]) * 60 + Number(clock[3].replace(',', '.'));
    return { ns: seconds * NS_PER_SECOND, isMoment: true };
  }
  const iso = ISO_TIME.exec(cell);
  const number = parseCsvNumber(cell, row.delimiter);
  let ns = number === undefined ? parseDuration(cell) : number * unitNs;
  if (iso) ns = Date.parse(`${iso[1]}T${iso[2]}${iso[3] ?? 'Z'}`) * NS_PER_MS;
  return ns === undefined || !Number.isFinite(ns)
    ? undefined
    : { ns, isMoment: ns < 0 || ns >= FIRST_TIMESTAMP_NS };
}

/** Reads a table of a time and one or more quantities. The whole file is checked before anything is set. */
export function* parseFeed(text: string, file: string, quantities: readonly Quantity[]): Job<Feed> {
  const timesNs: number[] = [];
  let header: CsvRow | undefined;
  let layout: Layout | undefined;
  let originNs: number | undefined;
  let [line, sinceYield] = [0, 0];
  const fail = (reason: string): never => {
    throw new InputError({ file, line }, reason);
  };
  for (const content of eachLine(text)) {
    line++;
    if ((sinceYield += content.length + 1) > CHARACTERS_PER_YIELD) {
      sinceYield = 0;
      yield;
    }
    if (content.length > limits.lineCharacters)
      fail(`the line is longer than ${limits.lineCharacters} characters`);
    const row = parseCsvRow(content, line);
    if (!row) continue;
    const isHeader = row.cells.some((cell) => quantities.some((quantity) => isHeadingOf(cell, quantity)));
    const afterHeader = header?.cells.some((cell) => TIME_HEADING.test(headingWords(cell)[0]));
    if (!layout && header && afterHeader && isUnitsRow(row)) {
      header = {
        ...header,
        cells: header.cells.map((cell, index) => `${cell} ${row.cells[index] ?? ''}`.trim()),
      };
      continue;
    }
    if (!layout && (isHeader || !(afterHeader || looksLikeData(row)))) {
      // Titles may come first; the header is the last line before the data.
      header = row.cells.filter(Boolean).length > 1 ? row : undefined;
      continue;
    }
    layout ??= layoutOf(file, row, header, quantities);
    if (row.cells.slice(layout.width).some(Boolean))
      fail(`expected ${layout.width} cells, not ${row.cells.length}`);

    const timeCell = row.cells[layout.timeIndex] ?? '';
    const time = parseTime(timeCell, row, layout.unitNs) ?? fail(`"${printable(timeCell)}" is not a time`);
    originNs ??= time.isMoment ? time.ns : 0;
    const timeNs = Math.round(time.ns - originNs);
    if (timeNs < (timesNs.at(-1) ?? 0)) fail(`the time ${timeCell} is before that of the line above`);
    if (timesNs.push(timeNs) > limits.feedRows) fail(`more than ${limits.feedRows} rows`);

    for (const { index, quantity, values } of layout.columns) {
      const cell = row.cells[index] ?? '';
      const value = parseCsvNumber(cell, row.delimiter);
      if (value === undefined && cell !== '') fail(`"${printable(cell)}" is not a number such as 21.5`);
      const problem = value !== undefined && rangeProblem(quantity, value);
      values.push(problem ? fail(problem) : (value ?? NaN));
    }
  }
  if (!layout) throw new InputError({ file }, 'no line has a time and a value, such as 0.5,21');
  const empty = layout.columns.find(({ values }) => values.every(Number.isNaN));
  if (empty) throw new InputError({ file }, `the column of ${empty.quantity.name} has no values`);
  return { timesNs, columns: layout.columns };
}

/** In a loop, the last row holds for as long as the one before it did. */
export function* feedSteps({ timesNs, columns }: Feed, loop: boolean): Steps {
  const lastIntervalNs = (timesNs.at(-1) ?? 0) - (timesNs.at(-2) ?? 0);
  let waitNs = timesNs[0];
  do {
    for (const [row, timeNs] of timesNs.entries()) {
      if (waitNs > 0 || row > 0) yield waitNs;
      for (const { quantity, values } of columns) if (!Number.isNaN(values[row])) quantity.set(values[row]);
      waitNs = row + 1 < timesNs.length ? timesNs[row + 1] - timeNs : lastIntervalNs;
    }
  } while (loop && timesNs.at(-1) !== timesNs[0]);
}
