import type { Register } from '../../../registers/register.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { mapRegisters, RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { CHANNELS, Edma } from './edma.js';

type ChannelConfiguration = Register<'SOURCE' | 'A_ON' | 'TRIG' | 'ENBL'>;

/** The eDMA engine at its node's first `reg`, and at the second the DMAMUX that routes requests to it. */
export class EdmaController {
  readonly engine: RegisterBlock<Edma>;
  readonly multiplexer: RegisterBlock<ChannelConfiguration[]>;
  private readonly sources = new Map<number, () => boolean>();
  private routed = false;

  constructor(readonly unit: Unit) {
    const { board, node } = unit;
    this.engine = mapRegisters(board.memory, node, {
      name: 'DMA0',
      summary: 'eDMA controller',
      build: (bank) => new Edma(bank, board, (channel) => this.isRequested(channel)),
    });
    const [, region] = node.regions;
    this.multiplexer = new RegisterBlock(node, Number(region?.address ?? 0), {
      name: 'DMAMUX0',
      summary: 'DMA request multiplexer',
      build: (bank) => this.declareChannels(bank),
    });
    if (region) board.memory.map(this.multiplexer.base, Number(region.size), this.multiplexer);
  }

  /** Wires a peripheral's request line. The peripheral calls the result when the line may have risen. */
  connect(source: number, isRequesting: () => boolean): () => void {
    this.sources.set(source, isRequesting);
    return () => this.routed && this.engine.model.serve();
  }

  private isRequested(channel: number): boolean {
    const configuration = this.multiplexer.model[channel];
    if (!configuration.isSet('ENBL')) return false;
    return configuration.isSet('A_ON') || (this.sources.get(configuration.get('SOURCE'))?.() ?? false);
  }

  private declareChannels(bank: RegisterBank): ChannelConfiguration[] {
    return Array.from({ length: CHANNELS }, (_, channel) =>
      bank.add(`CHCFG${channel}`, 4 * channel, {
        summary: `the request of channel ${channel}`,
        fields: { SOURCE: [7, 0], A_ON: 29, TRIG: 30, ENBL: 31 },
        afterWrite: () => {
          this.routed = true;
          this.engine.model.serve();
        },
      }),
    );
  }
}

/** The controller that a peripheral's `dmas` lead to, and its number at the DMAMUX. */
export function dmaRequestOf({ board, node }: Unit): {
  readonly dma?: EdmaController;
  readonly request: number;
} {
  const [reference] = node.references('dmas', '#dma-cells');
  const dma = board.all(EdmaController).find(({ unit }) => unit.node === reference?.node);
  return { dma, request: reference?.args.at(-1) ?? 0 };
}

/** As `connect`, for the request that a peripheral's node names. With none, the result does nothing. */
export function connectToDma(peripheral: Unit, isRequesting: () => boolean): () => void {
  const { dma, request } = dmaRequestOf(peripheral);
  return dma?.connect(request, isRequesting) ?? (() => undefined);
}
