import { limits } from '../../../base/limits.js';
import { CanError } from './can-error.js';
import type { CanCore } from './core.js';
import type { CanFrame } from './frame.js';
import { CanNode } from './node.js';
import { DEFAULT_DATA_BITRATE } from './tree-setup.js';
import type { BitRate, BitRates } from './wire.js';

export interface AdapterSettings {
  /** A rate that is left out follows the controller's. */
  readonly bitrate?: number;
  readonly dataBitrate?: number;
  readonly listenOnly?: boolean;
}

const SAMPLE_POINT = 750;

function rateOf(bitrate: number): BitRate {
  return { bitrate, samplePoint: SAMPLE_POINT };
}

/** A node that is not on the board: a PC's CAN interface, plugged into the bus of one of the controllers. */
export class Adapter {
  readonly node: CanNode;

  /** Its name is `kind` with the first free number. */
  constructor(kind: string, controller: CanCore, settings: AdapterSettings = {}) {
    const { bus } = controller.node;
    const names = new Set(bus.nodes.map(({ name }) => name));
    let number = 0;
    while (names.has(`${kind}${number}`)) number++;
    if (number >= limits.canBridgeClients) {
      throw new CanError('ENOMEM', `the bus has the limit of ${limits.canBridgeClients} ${kind} clients`);
    }
    const nominal = settings.bitrate ? rateOf(settings.bitrate) : undefined;
    const data = settings.dataBitrate ? rateOf(settings.dataBitrate) : undefined;
    const rates = (): BitRates => ({
      nominal: nominal ?? controller.timings.nominal,
      data: data ?? controller.timings.data ?? rateOf(DEFAULT_DATA_BITRATE),
    });
    this.node = new CanNode(`${kind}${number}`, bus, rates);
    this.node.modes.add('fd').add('auto-restart');
    if (settings.listenOnly) this.node.modes.add('listen-only');
    this.node.start();
  }

  /** The caller keeps `node.pending` within bounds. */
  send(frame: CanFrame): void {
    if (this.node.modes.has('listen-only'))
      throw new CanError('EPERM', `${this.node.name} is in listen-only mode`);
    this.node.enqueue(frame);
  }

  /** Leaves the bus once each queued frame has had its turn. */
  unplug(): void {
    const { node } = this;
    const leaveIfDone = (): void => {
      if (node.pending === 0) node.remove();
    };
    node.stopRetrying();
    node.dequeued.on(leaveIfDone);
    leaveIfDone();
  }
}
