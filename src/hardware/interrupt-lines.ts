import { Emitter } from '../base/emitter.js';
import type { Reference, TreeNode } from '../fdt/tree.js';

export interface InterruptChange {
  readonly vector: number;
  readonly asserted: boolean;
}

/** One device's output to a line. */
export type InterruptOutput = (asserted: boolean) => void;

/** A GIC numbers its shared interrupts (type 0) from 32, and its private ones (type 1) from 16. */
const GIC_FIRST_VECTORS = [32, 16];

function vectorOf({ node, args }: Reference): number {
  const isGic = args.length >= 3 && node.compatible.some((name) => /gic/.test(name));
  return isGic ? (GIC_FIRST_VECTORS[args[0]] ?? 0) + args[1] : args[0];
}

/** The processor's vectors that a node's `interrupts` name. An interrupt that goes to a GPIO pin has none. */
export function vectorsOf(node: TreeNode): number[] {
  return node.interrupts
    .filter(({ node: controller, args }) => args.length > 0 && !controller.has('#gpio-cells'))
    .map(vectorOf);
}

/** The inputs of the processor's interrupt controller. Each is a level, asserted while any device on it asks. */
export class InterruptLines {
  /** Emitted in the middle of a model's work, so a listener takes note and runs its handler later. */
  readonly changed = new Emitter<InterruptChange>();
  /** How many outputs assert each vector. */
  private readonly requests = new Map<number, number>();

  isAsserted(vector: number): boolean {
    return this.requests.has(vector);
  }

  /** In ascending order. */
  get asserted(): number[] {
    return [...this.requests.keys()].sort((a, b) => a - b);
  }

  /** Wires one more output to a vector. It starts released. */
  connect(vector: number): InterruptOutput {
    let level = false;
    return (asserted) => {
      if (asserted === level) return;
      level = asserted;
      const count = (this.requests.get(vector) ?? 0) + (asserted ? 1 : -1);
      if (count === 0) this.requests.delete(vector);
      else this.requests.set(vector, count);
      if (count === Number(asserted)) this.changed.emit({ vector, asserted });
    };
  }
}
