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

/** What RTEMS gives each line of an NVIC at boot. */
const DEFAULT_PRIORITY = 0xd0;

/** What the interrupt controller keeps for one vector. RTEMS's directives and the NVIC's registers share it. */
export class InterruptInput {
  enabled = false;
  /** By software. Taking the interrupt clears it. */
  raised = false;
  /** Lower is more urgent. */
  priority = DEFAULT_PRIORITY;

  constructor(readonly number: number) {}
}

/** The inputs of the processor's interrupt controller. Each is a level, asserted while any device on it asks. */
export class InterruptLines {
  /** Emitted in the middle of a model's work, so a listener takes note and runs its handler later. */
  readonly changed = new Emitter<InterruptChange>();
  /** Follows `configure`, which may have made an interrupt deliverable. */
  readonly configured = new Emitter();
  /** The vector whose handlers are running. */
  active: number | undefined = undefined;
  private readonly inputs = new Map<number, InterruptInput>();
  /** How many outputs assert each vector. */
  private readonly requests = new Map<number, number>();

  isAsserted(vector: number): boolean {
    return this.requests.has(vector);
  }

  /** In ascending order. */
  get asserted(): number[] {
    return [...this.requests.keys()].sort((a, b) => a - b);
  }

  /** Enabled or not. */
  get anyPending(): boolean {
    return this.requests.size > 0 || [...this.inputs.values()].some(({ raised }) => raised);
  }

  input(vector: number): InterruptInput {
    let input = this.inputs.get(vector);
    if (!input) this.inputs.set(vector, (input = new InterruptInput(vector)));
    return input;
  }

  /** As `input`, only to look at. It keeps the search for the most urgent short. */
  peek(vector: number): InterruptInput {
    return this.inputs.get(vector) ?? new InterruptInput(vector);
  }

  configure(vector: number, change: Partial<InterruptInput>): void {
    Object.assign(this.input(vector), change);
    this.configured.emit();
  }

  isPending({ raised, number }: InterruptInput): boolean {
    return raised || this.isAsserted(number);
  }

  /** Of those that are enabled and pending. */
  mostUrgent(): InterruptInput | undefined {
    let best: InterruptInput | undefined;
    for (const input of this.inputs.values()) {
      if (!input.enabled || !this.isPending(input)) continue;
      if (!best || (input.priority - best.priority || input.number - best.number) < 0) best = input;
    }
    return best;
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
