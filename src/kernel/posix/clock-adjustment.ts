import { NS_PER_SECOND, NS_PER_US } from '../../clock/clock.js';
import type { Kernel } from '../kernel.js';
import { IntervalTimer } from './timers.js';
import { timespecOf } from './waiting.js';

const US_PER_SECOND = 1_000_000;
/** Microseconds in each second: while more than a second is left, and afterwards. */
const [FAST_RATE, SLOW_RATE] = [5000, 500];

/** `adjtime`, at RTEMS's rates. The time of day takes each second's share in one step. */
export class ClockAdjustment {
  leftUs = 0;
  private readonly timer: IntervalTimer;

  constructor(private readonly kernel: Kernel) {
    this.timer = new IntervalTimer(kernel, () => this.step());
  }

  set(microseconds: number): void {
    this.leftUs = microseconds;
    this.timer.set(microseconds === 0 ? 0 : Math.ceil(NS_PER_SECOND / this.kernel.tickNs));
  }

  private step(): void {
    const { timeOfDay } = this.kernel;
    const { isSet } = timeOfDay;
    const sizeUs = Math.abs(this.leftUs);
    const stepUs =
      Math.sign(this.leftUs) * (sizeUs > US_PER_SECOND ? FAST_RATE : Math.min(sizeUs, SLOW_RATE));
    const now = timeOfDay.now();
    const { seconds, nanoseconds } = timespecOf(NS_PER_SECOND + now.nanoseconds + stepUs * NS_PER_US);
    timeOfDay.set({ seconds: now.seconds + seconds - 1, nanoseconds });
    timeOfDay.isSet = isSet;
    this.set(this.leftUs - stepUs);
  }
}
