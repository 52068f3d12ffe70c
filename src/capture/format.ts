// A capture is lines of JSON: a header, and then records. docs/replay.md describes them.
import fs from 'node:fs';
import { InputError } from '../base/errors.js';
import { hostErrorText, onHostFile } from '../base/host-files.js';
import { limits } from '../base/limits.js';
import { detectUtf16 } from '../base/text.js';
import type { TargetOptions } from '../system/options.js';

export const FORMAT = 'virtems capture';
export const FORMAT_VERSION = 1;

export interface Header {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** The release that wrote it. */
  readonly virtems: string;
  /** The working directory, from which the options' paths count: as it was, and seen from the capture. */
  readonly folders: readonly string[];
  readonly options: TargetOptions;
  /** The digest of the built application. */
  readonly build?: string;
}

/** Each kind of record, with the types of what follows its name. The first number names a stream or a wait. */
const SHAPES = {
  session: ['number', 'number', 'string', 'string', 'string'],
  bridge: ['number', 'number', 'string', 'string'],
  keys: ['number', 'number', 'string'],
  resize: ['number', 'number', 'number', 'number'],
  terminal: ['number', 'number', 'string'],
  interrupt: ['number', 'number'],
  drained: ['number', 'number'],
  end: ['number', 'number'],
  close: ['number', 'number'],
  timer: ['number', 'number'],
  answer: ['number', 'number'],
  reset: ['number', 'number'],
  stop: ['number', 'number'],
  check: ['number', 'number', 'string'],
  full: ['number', 'number', 'number'],
  verdict: ['number', 'number', 'boolean', 'number'],
} as const;

interface Types {
  number: number;
  string: string;
  boolean: boolean;
}
type Fields<Shape extends readonly (keyof Types)[]> = {
  -readonly [Index in keyof Shape]: Types[Shape[Index]];
};

export type Kind = keyof typeof SHAPES;
/** Its name, what it is about, the virtual time in nanoseconds, and its own fields. */
export type Event = { [Name in Kind]: [Name, ...Fields<(typeof SHAPES)[Name]>] }[Kind];
export type DetailsOf<Name extends Kind> =
  Fields<(typeof SHAPES)[Name]> extends [number, number, ...infer Rest] ? Rest : never;

/** What the pacer did between two events. */
export const Move = {
  batch: 'r',
  /** A batch that was cut short, at the look at the wall clock that the number gives. */
  cutBatch: 'c',
  nextAlarm: 'a',
  /** Time moved by that many nanoseconds. */
  time: '+',
  releasePrompts: 'l',
  flush: 'f',
} as const;

const MOVE = /\((ra|r)(\d+)\)|([ralf])|([c+])(\d+)/g;
const ANY_BUT_MOVES = /[^\dralfc+()]/;

/** An idle target's moves, and a busy one's, repeat for hours. */
export function packMoves(moves: string): string {
  return moves.replace(/(ra){4,}|r{6,}/g, (run) =>
    run[1] === 'a' ? `(ra${run.length / 2})` : `(r${run.length})`,
  );
}

export function* unpackMoves(packed: string): Generator<readonly [move: string, amount: number]> {
  for (const [, repeated, times, plain, counted, amount] of packed.matchAll(MOVE)) {
    if (!repeated) yield [plain ?? counted, Number(amount ?? 0)];
    for (let left = Number(times ?? 0); left > 0; left--) for (const move of repeated) yield [move, 0];
  }
}

export interface Line {
  readonly number: number;
  readonly record: Event | string;
}

function isRecord(value: unknown): value is Event | string {
  if (typeof value === 'string') return !ANY_BUT_MOVES.test(value);
  if (!Array.isArray(value) || !Object.hasOwn(SHAPES, value[0])) return false;
  const shape: readonly string[] = SHAPES[value[0] as Kind];
  return value.length === shape.length + 1 && shape.every((type, index) => typeof value[index + 1] === type);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The values of the lines that are not blank. A last line that a kill has cut is left out. */
async function* valuesOf(file: string): AsyncGenerator<{ number: number; value: unknown }, void> {
  const descriptor = onHostFile(file, () => fs.openSync(file, 'r'));
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [number, unfinished] = [0, ''];
  try {
    for await (const chunk of fs.createReadStream('', { fd: descriptor }) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(detectUtf16(chunk) ?? 'utf-8');
      const lines = decoder.decode(chunk, { stream: true }).split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() as string;
      for (const text of lines) if (++number && text.trim() !== '') yield { number, value: parse(text) };
      if (unfinished.length > limits.inputFileBytes) return yield { number: number + 1, value: undefined };
    }
  } catch (error) {
    throw new InputError({ file }, hostErrorText(error));
  }
  const value = parse(unfinished);
  if (value !== undefined) yield { number: number + 1, value };
}

function checkHeader(file: string, value: unknown): Header {
  const { format, version, folders, options } = (value ?? {}) as Partial<Header>;
  if (format !== FORMAT)
    throw new InputError({ file }, "not a capture; 'virtems serve --capture FILE' makes one");
  if (version !== FORMAT_VERSION)
    throw new InputError(
      { file },
      `its format is version ${version}, and this virtems reads version ${FORMAT_VERSION}`,
    );
  const isWhole = Array.isArray(folders) && folders.every((folder) => typeof folder === 'string');
  if (!isWhole || typeof options !== 'object' || !options)
    throw new InputError({ file, line: 1 }, 'its header is damaged');
  return value as Header;
}

export interface Capture {
  readonly file: string;
  readonly header: Header;
  /** They are read as they are needed. */
  readonly lines: AsyncIterable<Line>;
}

export async function openCapture(file: string): Promise<Capture> {
  const values = valuesOf(file);
  const header = checkHeader(file, (await values.next()).value?.value);
  async function* lines(): AsyncGenerator<Line> {
    for await (const { number, value } of values) {
      if (!isRecord(value)) throw new InputError({ file, line: number }, 'this record is damaged');
      yield { number, record: value };
    }
  }
  return { file, header, lines: lines() };
}
