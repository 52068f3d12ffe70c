import type { Machine } from '../target/machine.js';
import type { ClockMode } from '../target/pacer.js';

/** Pauses, steps and resumes a machine's clock. Paused is the manual mode, however it came about. */
export class ClockControl {
  private runningMode: ClockMode = 'real';

  constructor(private readonly machine: Machine) {}

  get paused(): boolean {
    return this.machine.pacer.mode === 'manual';
  }

  get description(): string {
    const { mode } = this.machine.pacer;
    return this.paused ? 'paused' : typeof mode === 'number' ? `${mode}× real` : mode;
  }

  /** The ticks that pass in a millisecond of the wall clock, as far as that can be said. */
  get ticksPerMs(): number {
    const { pacer, target } = this.machine;
    const ratio = typeof pacer.mode === 'number' ? pacer.mode : Number(pacer.mode === 'real');
    return (ratio * 1000) / target.configuration.microsecondsPerTick;
  }

  toggle(): void {
    const { machine } = this;
    const mode = this.paused ? this.runningMode : 'manual';
    if (!this.paused) this.runningMode = machine.pacer.mode;
    machine.enter(() => (machine.pacer.mode = mode));
  }

  /** Pauses, and moves on to the next tick. */
  step(): void {
    const { machine } = this;
    if (!this.paused) this.toggle();
    machine.enter(() => machine.target.kernel.spawnService('STEP', machine.pacer.tick(1)));
  }
}
