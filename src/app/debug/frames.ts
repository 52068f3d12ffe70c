import type { BuiltApplication } from '../built.js';
import { attributes, tags } from './dwarf/codes.js';
import { type LineRow, rowIndexAt } from './dwarf/lines.js';
import { covers } from './dwarf/lists.js';
import { type Entry, qualifiedName } from './dwarf/units.js';
import { isLibraryHeader, type Sources, sourcesOf } from './sources.js';

export interface Frame {
  readonly function: string;
  /** As people are shown it: mostly without its folders. */
  readonly file?: string;
  /** As the compiler knew it. */
  readonly path?: string;
  readonly line?: number;
  /** It belongs to virtems's libraries. */
  readonly inLibrary: boolean;
}

/** C++ calls through one of these wherever an exception may be caught. */
const INVOKER = /^invoke_[vijfd]+$/;

type Place = Partial<Pick<LineRow, 'path' | 'line'>>;

/**
 * Code that the compiler merged from several lines has line 0. Operands come before their instruction, so the
 * nearest line before it is the best guess, if that is of the same function and not of one inlined into it.
 */
function nearestLine(scope: Entry, rows: readonly LineRow[], index: number): LineRow | undefined {
  const inlinedIn = ({ children }: Entry): Entry[] =>
    children.flatMap((child) =>
      child.tag === tags.block ? inlinedIn(child) : child.tag === tags.inlined ? child : [],
    );
  const others = inlinedIn(scope).flatMap(({ ranges }) => ranges);
  const isOwn = ({ line, start }: LineRow): boolean =>
    line > 0 &&
    scope.ranges.some((range) => covers(range, start)) &&
    !others.some((range) => covers(range, start));
  return rows.slice(0, index).findLast(isOwn) ?? rows.slice(index).find(isOwn);
}

function declaredPlace(scope: Entry): Place {
  const { declarationFile, declarationLine } = attributes;
  return {
    path: scope.holderOf(declarationFile).path(declarationFile),
    line: scope.holderOf(declarationLine).number(declarationLine),
  };
}

function framesOfOffset(sources: Sources, offset: number): Frame[] {
  const [symbol = '?', , , inLibrary = false] = sources.symbolAt(offset) ?? [];
  if (INVOKER.test(symbol)) return [];
  const frame = (name: string, { path, line }: Place): Frame =>
    path === undefined || !line
      ? { function: name, inLibrary }
      : {
          function: name,
          file: sources.shortName(path),
          path,
          line,
          inLibrary: inLibrary || isLibraryHeader(path),
        };
  const rows = sources.unitAt(offset)?.lines.rows ?? [];
  const index = rowIndexAt(rows, offset);
  const scopes = sources.scopesAt(offset).filter(({ tag }) => tag !== tags.block);
  let place: Place = rows[index] ?? {};
  if (scopes.length === 0) return [frame(symbol, place)];
  return scopes.map((scope) => {
    const here = place.line ? place : (index >= 0 && nearestLine(scope, rows, index)) || declaredPlace(scope);
    place = { path: scope.path(attributes.callFile), line: scope.number(attributes.callLine) };
    return frame(qualifiedName(scope) ?? symbol, here);
  });
}

/** The frames at these offsets in the code, the innermost first. An offset in inlined code gives several. */
export function framesAt(built: BuiltApplication, offsets: readonly number[]): Frame[] {
  const sources = sourcesOf(built);
  const frames = new Map([...new Set(offsets)].map((offset) => [offset, framesOfOffset(sources, offset)]));
  return offsets.flatMap((offset) => frames.get(offset) ?? []);
}

export function formatFrame({ function: name, file, line }: Frame): string {
  return file === undefined ? name : `${name} at ${file}:${line}`;
}

/** By V8's words for each trap. */
const TRAPS: readonly (readonly [message: RegExp, meaning: string])[] = [
  [/(divide|remainder) by zero/, 'division by zero'],
  [/divide result unrepresentable/, 'division of the most negative number by -1'],
  [/float unrepresentable/, 'conversion of a floating-point number that no integer can hold'],
  [
    /unreachable/,
    'trap: __builtin_trap(), or code that the compiler took to be unreachable, as after undefined behaviour or a missing return',
  ],
  [/call stack/, 'stack overflow: calls nest too deep'],
];

/** Says what a trap of WebAssembly means in C. */
export function describeTrap({ message }: Error): string {
  return TRAPS.find(([pattern]) => pattern.test(message))?.[1] ?? `trap: ${message}`;
}
