import type { Job } from '../../../base/job.js';
import { NS_PER_US } from '../../../clock/clock.js';
import type { InterruptInput, InterruptLines } from '../../../hardware/interrupt-lines.js';
import type { Application } from '../../application.js';
import { spuriousInterrupt } from './fatal.js';

/** As many as a GIC can have. */
export const VECTOR_COUNT = 1020;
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

/** An input of the controller, whose state the registers show too, and its handlers. */
export class Vector {
  unique = false;
  handlers: readonly InstalledHandler[] = [];

  constructor(readonly input: InterruptInput) {}
}

/** The interrupt controller, between the board's lines and the application's handlers. */
export class VectorTable {
  private readonly vectors = new Map<number, Vector>();
  private dispatching = false;

  private readonly lines: InterruptLines;

  constructor(private readonly app: Application) {
    this.lines = app.target.board.interrupts;
    this.lines.changed.on(({ asserted }) => asserted && this.update());
    this.lines.configured.on(() => this.update());
  }

  get(number: number): Vector | undefined {
    if (number >= VECTOR_COUNT) return undefined;
    if (!this.vectors.has(number)) this.vectors.set(number, new Vector(this.lines.input(number)));
    return this.vectors.get(number);
  }

  isPending({ input: { raised, number } }: Vector): boolean {
    return raised || this.lines.isAsserted(number);
  }

  /** Follows whatever may have made an interrupt deliverable. */
  update(): void {
    const input = this.dispatching || this.app.ending ? undefined : this.lines.mostUrgent();
    if (!input) return;
    this.dispatching = true;
    this.app.kernel.interrupts.raise(`IRQ ${input.number}`, this.dispatch());
  }

  private *dispatch(): Job {
    const { app } = this;
    const { executing } = app.kernel;
    try {
      for (let taken = 1, input; (input = this.lines.mostUrgent()); taken++) {
        const handlers = this.get(input.number)?.handlers ?? [];
        input.raised = false;
        this.lines.active = input.number;
        executing.label = `IRQ ${input.number}`;
        if (handlers.length === 0) yield* spuriousInterrupt(app, input.number);
        for (const { routine, argument } of handlers) yield* app.call(routine, argument);
        if (taken % HANDLERS_IN_A_ROW === 0) yield* app.kernel.elapse(STORM_PAUSE_NS);
      }
    } finally {
      this.lines.active = undefined;
      this.dispatching = false;
    }
  }
}

const makeVectorTable = (app: Application): VectorTable => new VectorTable(app);

export function vectorTableOf(app: Application): VectorTable {
  return app.part(makeVectorTable);
}
