import { FormatError, type Reader } from './bytes.js';
import { type Access, accesses, arithmetic, op } from './opcodes.js';

export interface Instruction {
  readonly opcode: number;
  /** Where it begins and ends in the code. */
  readonly offset: number;
  readonly end: number;
  /** An index, a branch's depth, a constant, or an access's offset. */
  readonly operand: number;
  /** Of `br_table`, the default last. */
  readonly depths: readonly number[] | undefined;
  readonly access: Access | undefined;
}

export interface Body {
  /** Where it begins in the code. */
  readonly offset: number;
  readonly code: Uint8Array;
  readonly locals: readonly number[];
  /** Those that can be reached, with the `end` of every block that can. */
  readonly instructions: readonly Instruction[];
}

const nothing = (): number => 0;
const index = (reader: Reader): number => reader.unsigned();
const skip = (count: number) => (reader: Reader) => reader.take(count).length;

/** How to read the operand of each instruction that the compiler uses, besides arithmetic and accesses. */
const OPERANDS = new Map<number, (reader: Reader) => number>([
  ...[op.unreachable, op.nop, op.end, op.return, op.drop, op.select, op.brTable].map(
    (code) => [code, nothing] as const,
  ),
  ...[op.block, op.loop, op.br, op.brIf, op.call, op.i64Const].map((code) => [code, index] as const),
  ...[op.localGet, op.localSet, op.localTee, op.globalGet, op.globalSet].map(
    (code) => [code, index] as const,
  ),
  [op.callIndirect, (reader) => [reader.unsigned(), reader.unsigned()][0]],
  [op.i32Const, (reader) => reader.signed() | 0],
  [op.f32Const, skip(4)],
  [op.f64Const, skip(8)],
  [op.memoryCopy, skip(2)],
  [op.memoryFill, skip(1)],
  [op.fence, skip(1)],
]);

const JUMPS: ReadonlySet<number> = new Set([op.unreachable, op.br, op.brTable, op.return]);
const FIRST_PREFIX = 0xfc;

function readInstruction(reader: Reader): Instruction {
  const offset = reader.position;
  const first = reader.byte();
  const opcode = first >= FIRST_PREFIX ? (first << 8) | reader.unsigned() : first;
  const access = accesses.get(opcode);
  // An access has its alignment first, which is only a hint.
  if (access) reader.unsigned();
  const readOperand = access
    ? index
    : (OPERANDS.get(opcode) ?? (arithmetic.has(opcode) ? nothing : undefined));
  if (!readOperand)
    throw new FormatError(`it has the instruction 0x${opcode.toString(16)}, which virtems does not run`);
  const operand = readOperand(reader);
  const depths =
    opcode === op.brTable ? [...reader.list(() => reader.unsigned()), reader.unsigned()] : undefined;
  return { opcode, offset, end: reader.position, operand, depths, access };
}

export function decodeBody(reader: Reader): Body {
  const offset = reader.position;
  const locals = reader.list(() => Array<number>(reader.unsigned()).fill(reader.byte())).flat();
  const instructions: Instruction[] = [];
  /** Above 0 after a jump: how many ends are still to come before code can be reached again. */
  let deadBlocks = 0;
  while (!reader.done) {
    const instruction = readInstruction(reader);
    const { opcode } = instruction;
    if (deadBlocks > 0 && (opcode === op.block || opcode === op.loop)) deadBlocks++;
    else if (deadBlocks > 0 && opcode === op.end) deadBlocks--;
    if (deadBlocks > 0) continue;
    instructions.push(instruction);
    if (JUMPS.has(opcode)) deadBlocks = 1;
  }
  return { offset, code: reader.bytes, locals, instructions };
}
