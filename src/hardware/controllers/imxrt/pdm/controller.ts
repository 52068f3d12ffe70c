import { mapRegisters, type RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { inputClockHz } from '../../common.js';
import { EdmaController } from '../edma/controller.js';
import { Pdm, Request } from './pdm.js';

const AUDIO_CLOCK_HZ = 24_576_000;

/** The PDM interface on the board: its registers, and its request line to the eDMA. */
export class PdmController {
  readonly block: RegisterBlock<Pdm>;

  constructor(private readonly unit: Unit) {
    const { board, node } = unit;
    this.block = mapRegisters(board.memory, node, {
      name: 'PDM',
      summary: 'PDM microphone interface',
      build: (bank) => {
        const { dma, request } = this.dmaRequest;
        const requestDma = dma?.connect(request, () => this.block.model.requests(Request.DMA));
        return new Pdm(bank, board.clock, inputClockHz(node, AUDIO_CLOCK_HZ), () => requestDma?.());
      },
    });
  }

  get dmaRequest(): { readonly dma?: EdmaController; readonly request: number } {
    const { board, node } = this.unit;
    const [reference] = node.references('dmas', '#dma-cells');
    const dma = board.all(EdmaController).find(({ unit }) => unit.node === reference?.node);
    return { dma, request: reference?.args.at(-1) ?? 0 };
  }
}
