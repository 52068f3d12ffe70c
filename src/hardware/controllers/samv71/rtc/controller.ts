import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { Calendar } from './calendar.js';
import { Rtc } from './rtc.js';

const WPMR_OFFSET = 0xe4;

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
    // WPMR lies apart from the rest, beyond the backup registers and a watchdog.
    const { block } = this;
    if (node.regions[0]?.size <= WPMR_OFFSET) {
      board.memory.map(block.base + WPMR_OFFSET, 4, {
        name: block.name,
        read: (offset, width) => block.read(WPMR_OFFSET + offset, width),
        write: (offset, width, value) => block.write(WPMR_OFFSET + offset, width, value),
      });
    }
  }
}
