import type { Job } from '../../../base/job.js';
import { NS_PER_US } from '../../../clock/clock.js';
import type { Application } from '../../application.js';
import { spuriousInterrupt } from './fatal.js';

/** As many as a GIC can have. */
export const VECTOR_COUNT = 1020;
/** What RTEMS gives each line of an NVIC at boot. */
const DEFAULT_PRIORITY = 0xd0;
/** Handlers take no time, so after this many in a row the clock and the tasks get a turn. */
const HANDLERS_IN_A_ROW = 256;
const STORM_PAUSE_NS = 100 * NS_PER_US;

export interface InstalledHandler {
  readonly routine: number;
  readonly argument: number;
  info: number;
  /** The application's own `rtems_interrupt_entry`, or 0. */
  readonly entry: number;
}

export class Vector {
  enabled = false;
  /** By software. Taking the interrupt clears it. */
  raised = false;
  /** Lower is more urgent. Handlers do not nest. */
  priority = DEFAULT_PRIORITY;
  unique = false;
  handlers: readonly InstalledHandler[] = [];

  constructor(readonly number: number) {}
}

/** The interrupt controller, between the board's lines and the application's handlers. */
export class VectorTable {
  private readonly vectors = new Map<number, Vector>();
  private dispatching = false;

  constructor(private readonly app: Application) {
    app.target.board.interrupts.changed.on(({ asserted }) => asserted && this.update());
  }

  get(number: number): Vector | undefined {
    if (number >= VECTOR_COUNT) return undefined;
    if (!this.vectors.has(number)) this.vectors.set(number, new Vector(number));
    return this.vectors.get(number);
  }

  isPending({ raised, number }: Vector): boolean {
    return raised || this.app.target.board.interrupts.isAsserted(number);
  }

  /** Follows whatever may have made an interrupt deliverable. */
  update(): void {
    const vector = this.dispatching || this.app.ending ? undefined : this.mostUrgent();
    if (!vector) return;
    this.dispatching = true;
    this.app.kernel.interrupts.raise(`IRQ ${vector.number}`, this.dispatch());
  }

  private mostUrgent(): Vector | undefined {
    let best: Vector | undefined;
    for (const vector of this.vectors.values()) {
      if (!vector.enabled || !this.isPending(vector)) continue;
      if (!best || (vector.priority - best.priority || vector.number - best.number) < 0) best = vector;
    }
    return best;
  }

  private *dispatch(): Job {
    const { app } = this;
    const { executing } = app.kernel;
    try {
      for (let taken = 1, vector; (vector = this.mostUrgent()); taken++) {
        vector.raised = false;
        executing.label = `IRQ ${vector.number}`;
        if (vector.handlers.length === 0) yield* spuriousInterrupt(app, vector.number);
        for (const { routine, argument } of vector.handlers) yield* app.call(routine, argument);
        if (taken % HANDLERS_IN_A_ROW === 0) yield* app.kernel.elapse(STORM_PAUSE_NS);
      }
    } finally {
      this.dispatching = false;
    }
  }
}

const makeVectorTable = (app: Application): VectorTable => new VectorTable(app);

export function vectorTableOf(app: Application): VectorTable {
  return app.part(makeVectorTable);
}
