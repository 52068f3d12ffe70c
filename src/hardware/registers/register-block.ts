import { UserError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { TreeNode } from '../../fdt/tree.js';
import { type InterruptLines, vectorsOf } from '../interrupt-lines.js';
import type { AccessWidth, MemoryMap, MemoryRegion } from '../memory/memory-map.js';
import { registerName } from '../memory/unmodelled.js';
import { RegisterBank } from './register-bank.js';

export interface BlockDeclaration<Model> {
  /** What `reg` calls the controller, as the data sheet does: `TWIHS0`. */
  readonly name: string;
  readonly summary: string;
  /** The registers that the model leaves out, for the log: `0xd0 DR 0xfc VER`, as `registerName` reads it. */
  readonly unmodelled?: string;
  /** Adds the registers and makes whatever stands behind them. It runs at first use, so a boot pays nothing. */
  build(bank: RegisterBank): Model;
  /** Why the controller does not answer now, such as `its clock is off`. */
  whyAbsent?(): string | undefined;
}

/** Gives a caller a place to wait, as the kernel does. */
interface Waiter {
  signal(description: string): { wait(timeoutTicks: number): Job<boolean>; notify(): void };
}

/** A controller's registers at their place in the memory map. */
export class RegisterBlock<Model = unknown> implements MemoryRegion {
  readonly name: string;
  readonly summary: string;
  usedByApplication = false;
  private built?: { readonly bank: RegisterBank; readonly model: Model };
  private lines?: InterruptLines;

  constructor(
    readonly node: TreeNode,
    readonly base: number,
    private readonly declaration: BlockDeclaration<Model>,
  ) {
    this.name = declaration.name;
    this.summary = declaration.summary;
  }

  get bank(): RegisterBank {
    return this.build().bank;
  }

  get model(): Model {
    return this.build().model;
  }

  get whyAbsent(): string | undefined {
    return this.declaration.whyAbsent?.();
  }

  /** A controller that nothing has used yet asks for no interrupt. */
  get interrupting(): boolean {
    return this.built?.bank.interrupting?.() ?? false;
  }

  /** From now on, its interrupts drive the vectors that its node names. */
  connect(lines: InterruptLines): void {
    this.lines = lines;
    if (this.built) this.driveLines(this.built.bank);
  }

  /** False when the timeout came first; 0 waits for ever. */
  *waitForInterrupt(waits: Waiter, timeoutTicks: number): Job<boolean> {
    if (!this.bank.interrupting) throw new UserError(`${this.name} has no interrupt`);
    if (this.interrupting) return true;
    const raised = waits.signal(`an interrupt of ${this.name}`);
    const unsubscribe = this.bank.changed.on(() => this.interrupting && raised.notify());
    try {
      return yield* raised.wait(timeoutTicks);
    } finally {
      unsubscribe();
    }
  }

  read(offset: number, width: AccessWidth): number {
    this.checkAnswers();
    return this.bank.read(offset, width);
  }

  write(offset: number, width: AccessWidth, value: number): void {
    this.checkAnswers();
    this.bank.write(offset, width, value);
  }

  unmodelledAt(offset: number): string | undefined {
    if (this.bank.covers(offset)) return undefined;
    return `${this.name} ${registerName(this.declaration.unmodelled, offset)}`;
  }

  checkAnswers(): void {
    const reason = this.whyAbsent;
    if (reason) throw new UserError(`${this.name} does not answer: ${reason}`);
  }

  private build(): { readonly bank: RegisterBank; readonly model: Model } {
    if (this.built) return this.built;
    const bank = new RegisterBank();
    this.built = { bank, model: this.declaration.build(bank) };
    this.driveLines(bank);
    return this.built;
  }

  private driveLines(bank: RegisterBank): void {
    const { lines } = this;
    const requests = bank.interruptOutputs ?? (bank.interrupting ? [bank.interrupting] : []);
    const vectors = vectorsOf(this.node);
    const last = vectors.length - 1;
    if (!lines || last < 0 || requests.length === 0) return;
    const outputs = requests.map((_, index) => lines.connect(vectors[index] ?? vectors[last] + index - last));
    const update = (): void => outputs.forEach((output, index) => output(requests[index]()));
    bank.changed.on(update);
    update();
  }
}

/** Maps a controller at its node's first `reg`. A node that the processor cannot reach gets no mapping. */
export function mapRegisters<Model>(
  memory: MemoryMap,
  node: TreeNode,
  declaration: BlockDeclaration<Model>,
): RegisterBlock<Model> {
  const [region] = node.regions;
  const block = new RegisterBlock(node, Number(region?.address ?? 0), declaration);
  if (region) memory.map(block.base, Number(region.size), block);
  return block;
}

/** In order of address. */
export function registerBlocks(memory: MemoryMap): RegisterBlock[] {
  return memory.mappings
    .map(({ region }) => region)
    .filter((region) => region instanceof RegisterBlock)
    .sort((a, b) => a.base - b.base);
}
