import { UserError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { type TimeOfDay, timeOfDayAt } from '../../clock/time-of-day.js';
import { encodeDate, encodeTime } from '../../hardware/controllers/samv71/rtc/coding.js';
import { RtcController } from '../../hardware/controllers/samv71/rtc/controller.js';
import { Flag, type RtcRegisters } from '../../hardware/controllers/samv71/rtc/registers.js';
import type { Rtc } from '../../hardware/controllers/samv71/rtc/rtc.js';
import type { Register } from '../../hardware/registers/register.js';
import type { RegisterBlock } from '../../hardware/registers/register-block.js';
import type { Component } from '../component.js';
import { modify } from '../modify.js';
import { addRtcDevice, type ClockChip } from '../rtc-device.js';

/** What the board support package does with the RTC, done through the registers. */
export class RtcDriver implements ClockChip {
  private readonly block: RegisterBlock<Rtc>;

  constructor(private readonly component: Component) {
    this.block = component.need(RtcController).block;
  }

  /** In seconds since 1970. */
  get seconds(): number {
    return this.block.model.calendar.seconds;
  }

  get nextAlarm(): TimeOfDay | undefined {
    const { nextAlarm } = this.block.model;
    return nextAlarm < Infinity ? timeOfDayAt(nextAlarm * 1000) : undefined;
  }

  get alarmHasRung(): boolean {
    return this.registers.SR.isSet('ALARM');
  }

  getTime(): TimeOfDay {
    return this.block.model.calendar.time;
  }

  /** As in RTEMS, the day of the week is always 1, and a date that the chip refuses is no error. */
  setTime(time: TimeOfDay): void {
    const { CR, CALR, TIMR, SCCR } = this.registers;
    modify(CR, { UPDTIM: true, UPDCAL: true });
    SCCR.write(Flag.ACKUPD);
    modify(CALR, { ...encodeDate(time), DAY: 1 });
    modify(TIMR, encodeTime(time, this.block.model.twelveHour));
    modify(CR, { UPDTIM: false, UPDCAL: false });
  }

  /** Sets a daily alarm, with its interrupt. With no time, switches it off. */
  setAlarm(time: Pick<TimeOfDay, 'hour' | 'minute' | 'second'> | undefined): void {
    const { protection, twelveHour } = this.block.model;
    const { TIMALR } = this.registers;
    if (protection.enabled) throw new UserError('the RTC is write-protected');
    this.cancelAlarm();
    if (!time) return;
    TIMALR.write(TIMALR.encode({ ...encodeTime(time, twelveHour), SECEN: 1, MINEN: 1, HOUREN: 1 }));
    this.enableInterrupt(true);
  }

  /** Under write protection the alarm stays set, but no longer interrupts. */
  cancelAlarm(): void {
    const { TIMALR, CALALR, SCCR } = this.registers;
    modify(CALALR, { MTHEN: false, DATEEN: false });
    TIMALR.write(0);
    SCCR.write(Flag.ALARM);
    this.enableInterrupt(false);
  }

  setAlarmIn(seconds: number): void {
    this.setAlarm(timeOfDayAt((this.seconds + seconds) * 1000));
  }

  /** Fails at once unless the alarm has rung, or will. */
  checkAlarm(): void {
    if (this.alarmHasRung) return;
    if (!this.nextAlarm) throw new UserError('the RTC has no alarm set');
    if (this.registers.CR.isSet('UPDTIM')) throw new UserError('the RTC is stopped: CR.UPDTIM is set');
  }

  /** Waits for the alarm's interrupt, and clears its flag. It follows changes to the time and the alarm. */
  *waitForAlarm(): Job {
    const { waits, clock } = this.component.board;
    const { bank, model } = this.block;
    this.enableInterrupt(true);
    const changed = waits.signal("the RTC's alarm");
    const unsubscribe = bank.changed.on(() => changed.notify());
    try {
      for (this.checkAlarm(); !this.alarmHasRung; this.checkAlarm()) {
        const leftNs = model.calendar.timeNsOf(model.nextAlarm) - clock.nowNs;
        // The interrupt ends the wait. The timeout tells the fast clock that it may jump.
        yield* changed.wait(Math.ceil(leftNs / waits.tickNs) + 1);
      }
    } finally {
      unsubscribe();
    }
    this.registers.SCCR.write(Flag.ALARM);
  }

  private enableInterrupt(enabled: boolean): void {
    (this.block.bank.named(enabled ? 'IER' : 'IDR') as Register).write(Flag.ALARM);
  }

  private get registers(): RtcRegisters {
    return this.block.model.registers;
  }
}

export function startRtc(component: Component): void {
  addRtcDevice(component, component.provide(new RtcDriver(component)));
}
