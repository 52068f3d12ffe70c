import { Emitter } from '../../../base/emitter.js';
import type { BitTiming } from './bit-timing.js';
import type { CanBus } from './bus.js';
import type { ControllerModel } from './models.js';
import { CanNode } from './node.js';
import type { BitRates } from './wire.js';

export interface ControllerSetup {
  readonly model: ControllerModel;
  readonly clockHz: number;
  readonly nominal: BitTiming;
  readonly data?: BitTiming;
}

/** A CAN controller's silicon: a node of a bus, with a clock and a bit timing. It starts stopped. */
export class CanCore {
  readonly model: ControllerModel;
  readonly clockHz: number;
  readonly node: CanNode;
  readonly timings: { nominal: BitTiming; data?: BitTiming };
  /** It has lost its clock, or has it again. */
  readonly switched = new Emitter();
  /** Present while it has no clock. */
  private off?: { readonly wasRunning: boolean };

  constructor(
    readonly name: string,
    bus: CanBus,
    setup: ControllerSetup,
  ) {
    this.model = setup.model;
    this.clockHz = setup.clockHz;
    this.timings = { nominal: setup.nominal, data: setup.data };
    this.node = new CanNode(name, bus, () => this.rates);
    if (setup.data) this.node.modes.add('fd');
  }

  get rates(): BitRates {
    return this.node.modes.has('fd') ? this.timings : { nominal: this.timings.nominal };
  }

  get powered(): boolean {
    return !this.off;
  }

  /** With no clock it leaves the bus, and it comes back as it was. */
  set powered(powered: boolean) {
    const { off, node } = this;
    if (powered === this.powered) return;
    this.off = powered ? undefined : { wasRunning: node.running };
    if (off?.wasRunning) node.start();
    else node.stop();
    this.switched.emit();
  }
}
