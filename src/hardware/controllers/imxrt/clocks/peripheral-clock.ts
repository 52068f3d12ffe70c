import type { Unit } from '../../../unit.js';
import { inputClockHz } from '../../common.js';
import type { PllOutput } from './anadig.js';
import { MICROPHONE_ROOT } from './ccm.js';
import { AnadigController, CcmController } from './controllers.js';

interface Wiring {
  readonly root: number;
  readonly gate: number;
  /** By the root's MUX, after the oscillators. */
  readonly plls: readonly PllOutput[];
}

/** The first four inputs of every root. */
const OSCILLATORS_HZ = [24_000_000, 24_000_000, 400_000_000, 16_000_000];
const MAIN_PLLS = ['SysPll3Div2', 'SysPll1Div5', 'SysPll2Out', 'SysPll2Pfd3'] as const;
const LOW_POWER_PLLS = ['SysPll3Pfd3', 'SysPll3Out', 'SysPll2Pfd3', 'SysPll1Div5'] as const;

/** By the peripheral's address: LPI2C1 to LPI2C6, and the PDM. */
const WIRINGS: Readonly<Record<number, Wiring | undefined>> = {
  0x40104000: { root: 37, gate: 98, plls: MAIN_PLLS },
  0x40108000: { root: 38, gate: 99, plls: MAIN_PLLS },
  0x4010c000: { root: 39, gate: 100, plls: MAIN_PLLS },
  0x40110000: { root: 40, gate: 101, plls: MAIN_PLLS },
  0x40c34000: { root: 41, gate: 102, plls: LOW_POWER_PLLS },
  0x40c38000: { root: 42, gate: 103, plls: LOW_POWER_PLLS },
  0x40c20000: {
    root: MICROPHONE_ROOT,
    gate: 121,
    plls: ['SysPll3Pfd3', 'SysPll3Out', 'AudioPllOut', 'SysPll1Div5'],
  },
};

/** What a peripheral runs on: the rate that its node gives, until software makes the CCM give another. */
export class PeripheralClock {
  private readonly ccm?: CcmController;
  private readonly anadig?: AnadigController;
  private readonly wiring?: Wiring;
  private readonly treeHz: number;

  /** `bootHz` is what its root gives before software changes anything. */
  constructor(
    { board, node }: Unit,
    private readonly bootHz: number,
  ) {
    [this.ccm] = board.all(CcmController);
    [this.anadig] = board.all(AnadigController);
    this.wiring = WIRINGS[node.baseAddress ?? 0];
    this.treeHz = inputClockHz(node, bootHz);
  }

  /** The rate while it runs. */
  get hz(): number {
    const hz = this.rootHz;
    return hz === 0 || hz === this.bootHz ? this.treeHz : hz;
  }

  get runs(): boolean {
    const { ccm, wiring } = this;
    const isGated = ccm?.used && wiring && !ccm.block.model.gates[wiring.gate].isSet('ON');
    return !isGated && this.rootHz !== 0;
  }

  /** The listener is also called when nothing has changed. */
  onChange(listener: () => void): void {
    this.ccm?.changed.on(listener);
    this.anadig?.changed.on(listener);
  }

  private get rootHz(): number {
    const { ccm, anadig, wiring } = this;
    if (!ccm || !anadig || !wiring || !(ccm.used || anadig.used)) return this.bootHz;
    const root = ccm.block.model.roots[wiring.root];
    const input = root.get('MUX');
    const inputHz =
      OSCILLATORS_HZ[input] ?? anadig.block.model.outputsHz[wiring.plls[input - OSCILLATORS_HZ.length]];
    return root.isSet('OFF') ? 0 : inputHz / (root.get('DIV') + 1);
  }
}
