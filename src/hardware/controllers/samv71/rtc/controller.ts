import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { Calendar } from './calendar.js';
import { Rtc } from './rtc.js';

/** The RTC on the board. It has run since the boot, however late its registers are first used. */
export class RtcController {
  readonly block: RegisterBlock<Rtc>;

  constructor({ board, clock, node }: Unit) {
    const { timeOfDayMs, nowNs } = clock;
    this.block = mapRegisters(board.memory, node, {
      name: 'RTC',
      summary: 'real-time clock',
      build: (bank) => new Rtc(bank, new Calendar(clock, Math.floor(timeOfDayMs / 1000), nowNs), clock),
    });
  }
}
