import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { PeripheralClock } from '../clocks/peripheral-clock.js';
import { connectToDma } from '../edma/controller.js';
import { Pdm, Request } from './pdm.js';

const AUDIO_CLOCK_HZ = 24_576_000;
const DETECTOR_REGISTERS = 'VAD0_CTRL_1 VAD0_CTRL_2 VAD0_STAT VAD0_SCONFIG VAD0_NCONFIG VAD0_NDATA VAD0_ZCD';

/** The PDM interface on the board: its registers, and its request line to the eDMA. */
export class PdmController {
  readonly block: RegisterBlock<Pdm>;

  constructor(unit: Unit) {
    const { board, node } = unit;
    this.block = mapRegisters(board.memory, node, {
      name: 'PDM',
      summary: 'PDM microphone interface',
      unmodelled: `0x7c RANGE_STAT 0x90 ${DETECTOR_REGISTERS}`,
      build: (bank) => {
        const requestDma = connectToDma(unit, () => this.block.model.requests(Request.DMA));
        return new Pdm(bank, board.clock, new PeripheralClock(unit, AUDIO_CLOCK_HZ), requestDma);
      },
    });
  }
}
