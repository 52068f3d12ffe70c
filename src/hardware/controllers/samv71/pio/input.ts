import { Emitter } from '../../../../base/emitter.js';
import type { Alarm, Clock } from '../../../../clock/clock.js';
import type { Level } from '../../../pins/level.js';
import type { Pin } from '../../../pins/pin.js';

/** What a controller sees of a pin. With a filter, a new level counts only once it has lasted. */
export class FilteredInput {
  readonly changed = new Emitter<Level>();
  level: Level;
  private settling?: Alarm;

  constructor(
    private readonly pin: Pin,
    private readonly clock: Clock,
    /** 0 with no filter, and `Infinity` while the controller has no clock to sample with. */
    private readonly filterNs: () => number,
    private readonly accepted: (level: Level) => void,
  ) {
    this.level = pin.level;
    pin.changed.on((level) => this.sample(level));
  }

  /** The filter has changed. */
  restart(): void {
    this.sample(this.pin.level);
  }

  private sample(level: Level): void {
    this.settling?.cancel();
    if (level === this.level) return;
    const delayNs = this.filterNs();
    if (delayNs === 0) this.accept(level);
    else if (delayNs < Infinity) this.settling = this.clock.after(delayNs, () => this.accept(level));
  }

  private accept(level: Level): void {
    this.level = level;
    this.accepted(level);
    this.changed.emit(level);
  }
}
