import type { TreeNode } from '../../fdt/tree.js';
import type { Nets } from '../pins/nets.js';
import { Pin } from '../pins/pin.js';
import type { BankLayout } from './layout.js';
import { PlainPort } from './plain-port.js';
import type { GpioPort } from './port.js';

/** The pins of one GPIO controller or expander. */
export class GpioBank {
  readonly node: TreeNode;
  readonly number: number;
  readonly name: string;
  readonly lines: number;
  /** The controller behind the pins. A driver with registers of its own replaces it when it attaches. */
  port: GpioPort = new PlainPort(this);
  private readonly pins: (Pin | undefined)[] = [];

  constructor(
    readonly layout: BankLayout,
    private readonly nets: Nets,
  ) {
    this.node = layout.node;
    this.number = layout.number;
    this.name = `gpio${layout.number}`;
    this.lines = layout.lines;
  }

  get touchedPins(): Pin[] {
    return this.pins.filter((pin) => pin !== undefined);
  }

  pinName(line: number): string {
    return `${this.layout.prefix}${line}`;
  }

  pin(line: number): Pin {
    return (this.pins[line] ??= new Pin(this.nets, this, line));
  }
}
