import { Writer } from '../wasm/bytes.js';
import { op, VOID } from '../wasm/opcodes.js';

/** A place that code can branch to. */
export type Label = object;

/** Writes the instructions of one function, and works out the depth of each branch. */
export class CodeWriter extends Writer {
  private readonly depths = new Map<Label, number>();
  /** The positions of the branches that are seldom taken. */
  readonly rareBranches: number[] = [];
  private depth = 0;

  /** Marks the branch that follows. */
  rarely(): this {
    this.rareBranches.push(this.length);
    return this;
  }

  open(opcode: number, label?: Label, type: number = VOID): this {
    this.depth++;
    if (label) this.depths.set(label, this.depth);
    return this.byte(opcode).byte(type);
  }

  close(): this {
    this.depth--;
    return this.byte(op.end);
  }

  branch(opcode: number, label: Label): this {
    return this.byte(opcode).unsigned(this.depthOf(label));
  }

  /** The last label is the default. */
  branchTable(labels: readonly Label[]): this {
    this.byte(op.brTable).unsigned(labels.length - 1);
    for (const label of labels) this.unsigned(this.depthOf(label));
    return this;
  }

  constant(value: number): this {
    return this.byte(op.i32Const).signed(value);
  }

  /** Adds a constant to the value on the stack. */
  add(value: number): this {
    return (value | 0) === 0 ? this : this.constant(value).byte(op.i32Add);
  }

  get(local: number): this {
    return this.byte(op.localGet).unsigned(local);
  }

  set(local: number): this {
    return this.byte(op.localSet).unsigned(local);
  }

  tee(local: number): this {
    return this.byte(op.localTee).unsigned(local);
  }

  call(index: number): this {
    return this.byte(op.call).unsigned(index);
  }

  /** A load or a store. */
  memory(opcode: number, offset: number): this {
    return this.byte(opcode).byte(0).unsigned(offset);
  }

  getWord(word: number): this {
    return this.constant(0).memory(op.i32Load, 4 * word);
  }

  setWord(word: number, local: number): this {
    return this.constant(0)
      .get(local)
      .memory(op.i32Store, 4 * word);
  }

  private depthOf(label: Label): number {
    return this.depth - (this.depths.get(label) as number);
  }
}
