// The instructions of a built application, decoded a function at a time.
import type { BuiltApplication } from '../built.js';
import { type Body, decodeBody, type Instruction } from '../wasm/decode.js';
import type { Reader } from '../wasm/bytes.js';
import { op } from '../wasm/opcodes.js';

export class Code {
  /** The names of the host's functions, which have the first indices. */
  readonly imports: readonly string[];
  private readonly readers: readonly Reader[];
  private readonly starts: readonly number[];
  private readonly decoded: (Body | undefined)[] = [];

  constructor(private readonly built: BuiltApplication) {
    this.imports = built.module.imports().map(({ name }) => name);
    this.readers = built.module.bodies();
    this.starts = this.readers.map(({ position }) => position);
  }

  get bodies(): Body[] {
    return this.readers.map((_, index) => this.body(index));
  }

  /** The first offset after the code. */
  get end(): number {
    return this.readers.at(-1)?.end ?? 0;
  }

  bodyAt(offset: number): Body {
    return this.body(this.indexAt(offset));
  }

  /** The parameters come first. */
  localTypesAt(offset: number): number[] {
    const { module } = this.built;
    const { parameters } = module.types()[module.functionTypes()[this.indexAt(offset)]];
    return [...parameters, ...this.bodyAt(offset).locals];
  }

  /** How many instructions may have set a local on the way from one offset to a later one in its function. */
  setsOfLocal(index: number, from: number, to: number): number {
    const { instructions } = this.bodyAt(to);
    // A loop that lies around `to` may have run to its end before.
    const open: Instruction[] = [];
    let end = to;
    for (const instruction of instructions) {
      const { opcode, offset } = instruction;
      if (opcode === op.block || opcode === op.loop) open.push(instruction);
      const closed = opcode === op.end ? open.pop() : undefined;
      if (closed?.opcode === op.loop && closed.offset >= from && closed.offset < to)
        end = Math.max(end, offset);
    }
    const isSet = ({ opcode, operand }: Instruction): boolean =>
      (opcode === op.localSet || opcode === op.localTee) && operand === index;
    return instructions.filter((each) => each.offset >= from && each.offset < end && isSet(each)).length;
  }

  /** By function pointer. Pointer 0 has none. */
  pointedNames(): (string | undefined)[] {
    const { module, layout } = this.built;
    const nameOf = (index: number): string =>
      this.imports[index] ?? layout.functions[index - this.imports.length][0];
    return [undefined, ...module.pointedFunctions().map(nameOf)];
  }

  private indexAt(offset: number): number {
    return Math.max(
      this.starts.findLastIndex((start) => start <= offset),
      0,
    );
  }

  private body(index: number): Body {
    return (this.decoded[index] ??= decodeBody(this.readers[index]));
  }
}
