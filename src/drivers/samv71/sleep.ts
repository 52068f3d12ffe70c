import { UserError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Pmc } from '../../hardware/controllers/samv71/power/pmc.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { RtcDriver } from './rtc.js';

export interface SleepPlan {
  /** With none, the alarm that is set already wakes the board. */
  readonly seconds?: number;
  /** The identifiers of the peripherals that are off meanwhile. */
  readonly peripherals: readonly number[];
}

/** The board support package's power controls, switched off in order and on again in reverse. */
export class SleepMode {
  asleep = false;

  constructor(
    private readonly kernel: Kernel,
    private readonly pmc: Pmc,
    private readonly rtc: RtcDriver,
  ) {}

  *sleep({ seconds, peripherals }: SleepPlan): Job {
    const { kernel, pmc, rtc } = this;
    if (this.asleep) throw new UserError('the board is asleep already');
    const running = pmc.peripherals.filter(({ id, powered }) => powered && peripherals.includes(id));
    const ids = running.map(({ id }) => id);
    pmc.switch(ids, false);
    try {
      if (seconds !== undefined) rtc.setAlarmIn(seconds);
      rtc.checkAlarm();
      yield* this.waitWithoutTick(seconds !== undefined);
      kernel.clock.timeOfDayMs = rtc.seconds * 1000;
    } finally {
      pmc.apply((id) => ids.includes(id), true);
    }
  }

  private *waitWithoutTick(alarmIsOwn: boolean): Job {
    const { ticker } = this.kernel;
    this.asleep = true;
    ticker.pause();
    try {
      yield* this.rtc.waitForAlarm();
    } finally {
      ticker.resume();
      this.asleep = false;
      if (alarmIsOwn) this.rtc.cancelAlarm();
    }
  }
}
