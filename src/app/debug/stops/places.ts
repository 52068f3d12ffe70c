// Finds the instructions at which a breakpoint stops.
import { UserError } from '../../../base/errors.js';
import { alternatives } from '../../../base/format.js';
import type { Instruction } from '../../wasm/decode.js';
import { op } from '../../wasm/opcodes.js';
import { guess } from '../data/expression.js';
import { tags } from '../dwarf/codes.js';
import { rowIndexAt } from '../dwarf/lines.js';
import { type Entry, qualifiedName, type Unit } from '../dwarf/units.js';
import { formatFrame, framesAt } from '../frames.js';
import type { Inspector } from '../inspector.js';
import { endsWithPath, type Sources } from '../sources.js';
import { plainName } from '../symbols.js';
import { beginnings, piecesOf, TRIVIAL } from './pieces.js';

export interface Place {
  /** As people are shown it. */
  readonly description: string;
  /** Otherwise each stop has to say where it is. */
  readonly isOneLine?: boolean;
  /** The compiler may have copied the code, by inlining it or by unrolling a loop. */
  readonly offsets: readonly number[];
}

/** A stop before a loop comes once, and one at its first instruction would come at each turn. */
const doesWork = ({ opcode }: Instruction): boolean =>
  opcode === op.loop || opcode === op.end || !TRIVIAL.has(opcode);

function unitsWithFile({ ownUnits, units }: Sources, file: string): readonly Unit[] {
  const mention = ({ lines }: Unit): boolean =>
    lines.paths.some((path) => path !== undefined && endsWithPath(path, file));
  const own = ownUnits.filter(mention);
  if (own.length > 0) return own;
  const others = units.filter(mention);
  if (others.length > 0) return others;
  const names = ownUnits.map(({ path }) => path.replace(/.*\//, ''));
  throw new UserError(`no file '${file}' is in the application${guess(file, names)}`);
}

/** A line that has no code of its own stands for the next that has. */
function placeOfLine(inspector: Inspector, file: string, wanted: number): Place {
  const { sources } = inspector;
  const everything = unitsWithFile(sources, file)
    .flatMap((unit) => sources.functionsOf(unit))
    .flatMap((whole) => piecesOf(inspector, whole));
  const all = everything.filter(
    ({ path, line }) => line > 0 && path !== undefined && endsWithPath(path, file),
  );
  const paths = [...new Set(all.map(({ path }) => path as string))];
  if (paths.length > 1) throw new UserError(`'${file}' is ambiguous: say ${alternatives(paths)}`);
  const line = all.reduce(
    (first, each) => (each.line >= wanted ? Math.min(first, each.line) : first),
    Infinity,
  );
  const pieces = all.filter((each) => each.line === line);
  if (pieces.length === 0) throw new UserError(`${file} has no code at line ${wanted} or after it`);
  const frame = {
    function: qualifiedName(pieces[0].owner) ?? '?',
    file: sources.shortName(paths[0]),
    line,
    inLibrary: false,
  };
  return {
    description: formatFrame(frame),
    isOneLine: new Set(pieces.map(({ owner }) => owner.declaration)).size === 1,
    offsets: beginnings(everything, (each) => each.line === line && each.path === paths[0]),
  };
}

/** After the function has set up its frame, but before anything that may be skipped or repeated. */
function entriesOf(inspector: Inspector, scope: Entry): number[] {
  const [{ start }] = scope.ranges;
  if (scope.tag === tags.inlined) {
    const whole = inspector.sources.scopesAt(start).at(-1);
    return whole ? beginnings(piecesOf(inspector, whole), ({ inlined }) => inlined === scope) : [];
  }
  const { instructions } = inspector.code.bodyAt(start);
  const { rows } = scope.unit.lines;
  const begins = ({ offset, opcode }: Instruction): boolean =>
    (opcode !== op.block && opcode <= op.callIndirect) || rows[rowIndexAt(rows, offset)]?.endsPrologue;
  const first = instructions.slice(instructions.findIndex(begins)).find(doesWork);
  return first ? [first.offset] : [];
}

function scopesNamed(units: readonly Unit[], name: string): Entry[] {
  const scopes = units.flatMap(({ entries }) =>
    [...entries].filter(
      (entry) => (entry.tag === tags.function || entry.tag === tags.inlined) && entry.ranges.length > 0,
    ),
  );
  const namesOf = (scope: Entry): string[] =>
    [qualifiedName(scope) ?? ''].flatMap((full) => [full, full.replace(/<.*>$/, '')]);
  const exact = scopes.filter((scope) => namesOf(scope).includes(name));
  return exact.length > 0
    ? exact
    : scopes.filter((scope) => namesOf(scope).some((each) => each.endsWith(`::${name}`)));
}

function placeOfFunction(inspector: Inspector, name: string, file: string | undefined): Place {
  const { sources, code, symbols } = inspector;
  const own = scopesNamed(file === undefined ? sources.ownUnits : unitsWithFile(sources, file), name);
  const scopes = own.length > 0 || file !== undefined ? own : scopesNamed(sources.units, name);
  const offsets = scopes.flatMap((scope) => entriesOf(inspector, scope));
  if (offsets.length > 0) {
    const frames = framesAt(sources.built, offsets.slice(0, 1));
    return {
      description: formatFrame(
        frames.find((frame) => frame.function === qualifiedName(scopes[0])) ?? frames[0],
      ),
      offsets,
    };
  }
  const index = file === undefined ? code.imports.indexOf(name) : -1;
  if (index >= 0) {
    const calls = code.bodies.flatMap(({ instructions }) =>
      instructions.filter(({ opcode, operand }) => opcode === op.call && operand === index),
    );
    return { description: `each call of ${name}`, offsets: calls.map(({ offset }) => offset) };
  }
  const starts = file === undefined ? symbols.named(name).flatMap(({ offset }) => offset ?? []) : [];
  if (starts.length > 0)
    return { description: name, offsets: starts.map((start) => code.bodyAt(start).instructions[0].offset) };
  const hint =
    guess(name, functionNames(inspector)) ||
    '; the optimiser may have left none, which --cflags -O0 prevents';
  throw new UserError(`no code of a function '${name}' is in ${file ?? 'the application'}${hint}`);
}

/** Those of the application's own files, inlined ones included. */
export function functionNames({ sources, symbols }: Inspector): string[] {
  const inlined = sources.ownUnits
    .flatMap(({ entries }) => [...entries])
    .filter((entry) => entry.tag === tags.inlined && entry.ranges.length > 0 && sources.isOwn(entry))
    .flatMap((entry) => qualifiedName(entry) ?? []);
  const linked = symbols.functions.filter(({ inLibrary }) => !inLibrary).map(({ name }) => plainName(name));
  return [...new Set([...linked, ...inlined])].filter((name) => !/^(std::|_[_A-Z])/.test(name));
}

/** `text` is `FILE:LINE`, `FUNCTION` or `FILE::FUNCTION`. */
export function findPlace(inspector: Inspector, text: string): Place {
  const [, file, line] = /^(.+):(\d+)$/.exec(text) ?? [];
  if (line !== undefined) return placeOfLine(inspector, file, Number(line));
  if (/^\d+$/.test(text)) throw new UserError(`a line needs its file, as in main.c:${text}`);
  const [, home, name] = /^(.+\.\w+)::?([^:].*)$/.exec(text) ?? [];
  return placeOfFunction(inspector, name ?? text, home);
}
