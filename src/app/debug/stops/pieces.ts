// Optimised code has a line in pieces, among those of other lines, and may have several copies of it.
// A breakpoint belongs at the first piece of each copy.
import type { Instruction } from '../../wasm/decode.js';
import { op } from '../../wasm/opcodes.js';
import { attributes, tags } from '../dwarf/codes.js';
import { rowIndexAt } from '../dwarf/lines.js';
import type { Entry } from '../dwarf/units.js';
import type { Inspector } from '../inspector.js';

/** These only mark places or move operands, and the compiler gives them any line that is near. */
export const TRIVIAL: ReadonlySet<number> = new Set([
  ...[op.nop, op.block, op.loop, op.end, op.drop, op.localGet],
  ...[op.i32Const, op.i64Const, op.f32Const, op.f64Const],
]);

/** An instruction as part of one line: its own, or that of a call which was inlined. */
export interface Piece {
  readonly instruction: Instruction;
  readonly path: string | undefined;
  readonly line: number;
  /** The function, or the inlined copy of one, that the line is in. */
  readonly owner: Entry;
  /** The function that the line calls, if the instruction is that one's. */
  readonly inlined: Entry | undefined;
  /** The same for the copies of one piece of work. */
  readonly key: string;
}

/** `whole` is a function that has code of its own. */
export function piecesOf({ sources, code }: Inspector, whole: Entry): Piece[] {
  const { rows } = whole.unit.lines;
  return code.bodyAt(whole.ranges[0].start).instructions.flatMap((instruction) => {
    const { offset, opcode, access } = instruction;
    if (TRIVIAL.has(opcode) && opcode !== op.loop) return [];
    const { path, line = 0, column } = rows[rowIndexAt(rows, offset)] ?? {};
    const key = `${line}:${column} ${access ? (access.store ? 'store' : 'load') : opcode}`;
    const scopes = sources.scopesAt(offset).filter(({ tag }) => tag !== tags.block);
    return scopes.map((owner, depth): Piece => {
      const inlined = scopes[depth - 1] as Entry | undefined;
      // A loop is no piece of a line. But an inlined function may begin with one, which a stop has to come before.
      if (!inlined) return { instruction, path, line: opcode === op.loop ? 0 : line, owner, inlined, key };
      const call = {
        path: inlined.path(attributes.callFile),
        line: inlined.number(attributes.callLine) ?? 0,
      };
      return { instruction, ...call, owner, inlined, key };
    });
  });
}

function hasEffect({ instruction: { opcode, access } }: Piece): boolean {
  return opcode === op.call || opcode === op.callIndirect || access?.store !== undefined;
}

/** An unrolled loop has several copies in one run. Each ends in the same call or store. */
function beginningsInRun(pieces: readonly Piece[]): Piece[] {
  const last = pieces.findLast(hasEffect);
  const endsCopy = (piece: Piece | undefined): boolean =>
    piece?.key === last?.key && piece?.instruction.operand === last?.instruction.operand;
  const copies = pieces.slice(0, last ? pieces.indexOf(last) + 1 : 1);
  return copies.filter((_, index) => index === 0 || endsCopy(copies[index - 1]));
}

/** Splits the chosen pieces wherever a loop begins, or another line does something or branches. */
function runsOf(all: readonly Piece[], chosen: ReadonlySet<Piece>): Piece[][] {
  const own = new Set(Array.from(chosen, ({ instruction }) => instruction));
  const runs: Piece[][] = [[]];
  for (const piece of all) {
    const { instruction, line, owner } = piece;
    const run = runs[runs.length - 1];
    const intervenes =
      instruction.opcode === op.loop || (line > 0 && (instruction.opcode <= op.return || hasEffect(piece)));
    if (!chosen.has(piece)) {
      if (intervenes && !own.has(instruction) && run.length > 0) runs.push([]);
    } else if (run.length === 0 || run[0].owner === owner) run.push(piece);
    else runs.push([piece]);
  }
  return runs;
}

/** The offsets at which the copies of a line begin. A run that lacks the line's first piece only continues one. */
export function beginnings(all: readonly Piece[], isChosen: (piece: Piece) => boolean): number[] {
  const chosen = all.filter(isChosen);
  const firstKeys = new Map(chosen.toReversed().map(({ owner, key }) => [owner, key]));
  return runsOf(all, new Set(chosen))
    .filter((run) => run.some(({ owner, key }) => firstKeys.get(owner) === key))
    .flatMap(beginningsInRun)
    .map(({ instruction }) => instruction.offset);
}
