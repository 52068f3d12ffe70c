import { plural } from '../../base/format.js';
import { printable } from '../../base/text.js';
import { type Recording, type Span, spansByTask } from './span.js';

export interface ChartOptions {
  /** The longest line. */
  readonly width: number;
  readonly fromTick?: number;
  readonly toTick?: number;
  /** How many ticks to show, when only one end or none is given. */
  readonly ticks?: number;
  /** Which tasks get a row. The processors' rows always show all of them. */
  readonly includes?: (span: Span) => boolean;
}

/** More than this makes a column too coarse to read on a terminal. */
const DEFAULT_TICKS = 500;
const LABEL_WIDTH = { least: 8, most: 17 };
const MINIMUM_COLUMNS = 10;
/** Wide enough for a four-letter name in a run of one tick. */
const COLUMNS_PER_TICK = [5, 4, 3, 2, 1];

const legend = new Map([
  ['#', 'running'],
  ['*', 'at a raised priority'],
  ['!', 'ran briefly'],
  ['-', 'ready'],
  ['.', 'waiting'],
]);

/** Maps time to columns. Either a tick has whole columns or a column has whole ticks. */
class Axis {
  readonly columnsPerTick: number;
  readonly ticksPerColumn: number;
  readonly columns: number;

  constructor(
    readonly fromTick: number,
    readonly toTick: number,
    private readonly tickNs: number,
    room: number,
  ) {
    const ticks = Math.max(toTick - fromTick, 1);
    // One column is kept for what happened in no time at the very end.
    this.columnsPerTick = COLUMNS_PER_TICK.find((count) => ticks * count < room) ?? 1;
    this.ticksPerColumn = roundStep(ticks / (room - 1));
    this.columns = Math.floor(this.position(toTick * tickNs)) + 1;
  }

  position(timeNs: number): number {
    const tick = Math.min(Math.max(timeNs / this.tickNs, this.fromTick), this.toTick);
    return ((tick - this.fromTick) * this.columnsPerTick) / this.ticksPerColumn;
  }

  /** The columns whose middle lies in the span. */
  range(span: Span): [start: number, end: number] {
    return [Math.round(this.position(span.startNs)), Math.round(this.position(span.endNs))];
  }

  shows({ startNs, endNs }: Span): boolean {
    const [fromNs, toNs] = [this.fromTick * this.tickNs, this.toTick * this.tickNs];
    return startNs === endNs ? startNs >= fromNs && endNs <= toNs : endNs > fromNs && startNs < toNs;
  }

  blankRow(): string[] {
    return Array<string>(this.columns).fill(' ');
  }
}

/** The first of 1, 2, 5, 10, 20, 50… that is at least `least`. */
function roundStep(least: number): number {
  for (let power = 1; ; power *= 10) {
    const step = [power, 2 * power, 5 * power].find((candidate) => candidate >= least);
    if (step) return step;
  }
}

/** By default the chart ends when a task last ran, so that a long idle time does not squeeze it. */
function windowOf(recording: Recording, options: Omit<ChartOptions, 'width'>): [from: number, to: number] {
  let [firstNs, lastNs] = [Infinity, 0];
  for (const { state, startNs, endNs } of recording.spans) {
    firstNs = Math.min(firstNs, startNs);
    lastNs = Math.max(lastNs, state === 'running' ? endNs : startNs);
  }
  const first = Math.floor(Math.max(firstNs, recording.completeFromNs) / recording.tickNs);
  const last = Math.ceil(lastNs / recording.tickNs);
  const { fromTick, toTick, ticks } = options;
  if (fromTick !== undefined) {
    return [fromTick, toTick ?? (ticks ? fromTick + ticks : Math.max(last, fromTick))];
  }
  const to = toTick ?? last;
  return [Math.min(Math.max(first, to - (ticks ?? DEFAULT_TICKS)), to), to];
}

function ruler(axis: Axis): [numbers: string, marks: string] {
  const labelColumns = String(axis.toTick).length + 4;
  const step = roundStep((labelColumns * axis.ticksPerColumn) / axis.columnsPerTick);
  const marks = axis.blankRow().fill('-');
  let numbers = '';
  for (let tick = Math.ceil(axis.fromTick / step) * step; tick <= axis.toTick; tick += step) {
    const column = Math.round(((tick - axis.fromTick) * axis.columnsPerTick) / axis.ticksPerColumn);
    if (column >= axis.columns) break;
    marks[column] = '+';
    numbers = numbers.padEnd(column) + tick;
  }
  return [numbers, marks.join('')];
}

/** Runs as `|NAME===`, cut to their length. */
function processorRow(axis: Axis, runs: readonly Span[]): string {
  const row = axis.blankRow();
  const bars: { span: Span; start: number; end: number }[] = [];
  for (const span of runs) {
    const [start, end] = axis.range(span);
    const last = bars.at(-1);
    if (last?.span.taskId === span.taskId && last.end === start) last.end = end;
    else if (end > start) bars.push({ span, start, end });
  }
  for (const { span, start, end } of bars) {
    const name = printable(span.taskName);
    const text = (end - start > 1 ? `|${name}` : name).padEnd(end - start, '=');
    for (let column = start; column < end; column++) row[column] = text[column - start];
  }
  return row.join('');
}

function symbolOf(span: Span): string {
  if (span.state === 'running') return span.boosted ? '*' : '#';
  return span.state === 'ready' ? '-' : '.';
}

function taskRow(axis: Axis, spans: readonly Span[]): string {
  const row = axis.blankRow();
  for (const span of spans) row.fill(symbolOf(span), ...axis.range(span));
  for (const span of spans) {
    const [start, end] = axis.range(span);
    if (span.state !== 'running' || end > start) continue;
    const column = Math.min(start, axis.columns - 1);
    // A brief run beside a long one is part of it, as far as the eye can tell.
    if (!/[#*]/.test(`${row[column - 1] ?? ''}${row[column]}`)) row[column] = '!';
  }
  return row.join('');
}

/** A row for each processor, naming who ran on it, and a row for each task, showing its state. */
export function drawTimeline(recording: Recording, options: ChartOptions): string[] {
  if (recording.spans.length === 0) return ['no task has run'];
  const [fromTick, toTick] = windowOf(recording, options);
  // A POSIX thread goes by its id, or by a name of any length.
  const longest = recording.spans.reduce((most, { taskName }) => Math.max(most, taskName.length), 0);
  const labelWidth = Math.min(Math.max(longest + 1, LABEL_WIDTH.least), LABEL_WIDTH.most);
  const room = Math.max(options.width - labelWidth - String(toTick).length, MINIMUM_COLUMNS);
  const axis = new Axis(fromTick, toTick, recording.tickNs, room);
  const spans = recording.spans.filter((span) => axis.shows(span));
  const line = (label: string, row: string): string =>
    `${label.slice(0, labelWidth - 1).padEnd(labelWidth)}${row}`.trimEnd();

  const [numbers, marks] = ruler(axis);
  const processorRows = recording.processors.map((index) => {
    const runs = spans.filter((span) => span.state === 'running' && span.processor === index);
    return line(`CPU ${index}`, processorRow(axis, runs));
  });
  const tasks = spansByTask(spans.filter(options.includes ?? (() => true)));
  const rows = tasks.map((own) => taskRow(axis, own));
  const key = [...legend]
    .filter(([symbol]) => rows.some((row) => row.includes(symbol)))
    .map(([symbol, meaning]) => `${symbol} ${meaning}`);
  const scale = axis.ticksPerColumn > 1 ? [`${plural(axis.ticksPerColumn, 'tick')} a column`] : [];
  return [
    line('tick', numbers),
    line('', marks),
    ...processorRows,
    line('', marks),
    ...rows.map((row, index) => line(printable(tasks[index][0].taskName), row)),
    ...wrap([...key, ...scale], options.width),
  ];
}

function wrap(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const joined = `${lines.at(-1)}   ${item}`;
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return lines;
}
