import { Emitter } from '../../base/emitter.js';
import { UserError } from '../../base/errors.js';
import { nearest } from '../../base/nearest.js';
import { parseInteger } from '../../base/numbers.js';
import type { DeviceTree, TreeNode } from '../../fdt/tree.js';
import { GpioBank } from '../gpio/bank.js';
import { type BankLayout, layOutBank } from '../gpio/layout.js';
import type { ModelInfo } from '../model-info.js';
import {
  gpioReferences,
  interruptReference,
  type LineReference,
  type PinLabel,
  pinLabels,
} from './labels.js';
import { Nets } from './nets.js';
import type { Pin } from './pin.js';

/** Names a chip's interrupt pin directly. A chip that is plugged in has no phandles to use. */
export const INTERRUPT_PIN_PROPERTY = 'virtems,interrupt-pin';

/** A name such as `PA23`, a label such as `LED0`, or a number. */
export type PinName = string | number;

/** A pin as a property of the tree names it. */
export interface PinConnection {
  readonly pin: Pin;
  readonly activeLow: boolean;
}

export interface LabelledPin extends PinConnection {
  readonly name: string;
  readonly role: PinLabel['role'];
}

/** Every pin of a board, by name, by number and by the properties that point to it. */
export class Pins {
  readonly nets: Nets;
  /** The names that an application has given to pins. */
  readonly aliases = new Map<string, Pin>();
  /** An expander was unplugged. */
  readonly bankRemoved = new Emitter<GpioBank>();
  private readonly banksByNode = new Map<TreeNode, GpioBank>();

  constructor(
    private readonly board: { readonly tree: DeviceTree; readonly warnings: Emitter<string> },
    layouts: readonly BankLayout[],
  ) {
    this.nets = new Nets(board.warnings);
    for (const layout of layouts) this.banksByNode.set(layout.node, new GpioBank(layout, this.nets));
    for (const label of pinLabels(board.tree)) {
      if (label.role === 'button') this.connect(label)?.pin.bias(label.name, label.activeLow ? 'up' : 'down');
    }
  }

  /** Any pin's state changed. */
  get changed(): Emitter<Pin> {
    return this.nets.changed;
  }

  /** In the order of their pins' numbers. */
  get banks(): GpioBank[] {
    return [...this.banksByNode.values()];
  }

  get all(): Pin[] {
    return this.banks.flatMap((bank) => Array.from({ length: bank.lines }, (_, line) => bank.pin(line)));
  }

  /** The pins that anything has asked for so far. The others are floating inputs. */
  get touched(): Pin[] {
    return this.banks.flatMap((bank) => bank.touchedPins);
  }

  /** The LEDs, the buttons and the named lines. */
  get labelled(): LabelledPin[] {
    return pinLabels(this.board.tree).flatMap((label) => {
      const connection = this.connect(label);
      return connection ? [{ ...connection, name: label.name, role: label.role }] : [];
    });
  }

  /** Each pin's labels and aliases, if it has any. */
  namesByPin(): Map<Pin, string[]> {
    const names = new Map<Pin, string[]>();
    for (const [name, pin] of [
      ...this.labelled.map(({ name, pin }) => [name, pin] as const),
      ...this.aliases,
    ]) {
      names.set(pin, [...new Set(names.get(pin)).add(name)]);
    }
    return names;
  }

  bankOf(node: TreeNode): GpioBank | undefined {
    return this.banksByNode.get(node);
  }

  addBank(node: TreeNode, model: ModelInfo, number: number): void {
    const last = this.banks.at(-1)?.layout;
    const layout = layOutBank(node, model, number, last ? last.firstPin + last.lines : 0);
    this.banksByNode.set(node, new GpioBank(layout, this.nets));
  }

  removeBank(bank: GpioBank): void {
    this.banksByNode.delete(bank.node);
    for (const pin of bank.touchedPins) this.nets.unwire(pin);
    this.bankRemoved.emit(bank);
  }

  /** The pin of a property such as `reset-gpios`, or of one entry of `cs-gpios`. */
  fromProperty(node: TreeNode, property: string, index = 0): PinConnection | undefined {
    return this.connect(gpioReferences(node, property)[index]);
  }

  /** The pin that a chip's interrupt output goes to, if its interrupt parent is a GPIO controller. */
  fromInterrupt(node: TreeNode): PinConnection | undefined {
    const name = node.string(INTERRUPT_PIN_PROPERTY);
    return name ? { pin: this.get(name), activeLow: true } : this.connect(interruptReference(node));
  }

  /** Finds a pin by a name such as `PA23`, a label from the tree, or a number. Case counts only in a tie. */
  find(nameOrNumber: PinName): Pin | undefined {
    const name = String(nameOrNumber);
    const number = parseInteger(name);
    if (number !== undefined) return this.inBanks((bank) => number - bank.layout.firstPin);
    const lowered = name.toLowerCase();
    const labels = pinLabels(this.board.tree);
    return (
      this.aliases.get(name) ??
      this.connect(labels.find((label) => label.name === name))?.pin ??
      this.inBanks(({ layout: { prefix } }) => {
        const line = lowered.slice(prefix.length);
        return lowered.startsWith(prefix.toLowerCase()) && /^\d+$/.test(line) ? Number(line) : -1;
      }) ??
      this.connect(labels.find((label) => label.name.toLowerCase() === lowered))?.pin
    );
  }

  /** As `find`, but an unknown pin is an error. */
  get(name: PinName): Pin {
    const pin = this.find(name);
    if (pin) return pin;
    const meant = nearest(
      String(name),
      this.labelled.map((label) => label.name),
      1,
    );
    throw new UserError(`${name}: no such pin${meant ? `; did you mean ${meant}?` : ''}`);
  }

  /** Every name that `find` takes, labels first. */
  *names(): Iterable<string> {
    yield* this.aliases.keys();
    for (const { name } of this.labelled) yield name;
    for (const bank of this.banks) for (let line = 0; line < bank.lines; line++) yield bank.pinName(line);
  }

  private inBanks(lineIn: (bank: GpioBank) => number): Pin | undefined {
    for (const bank of this.banksByNode.values()) {
      const line = lineIn(bank);
      if (line >= 0 && line < bank.lines) return bank.pin(line);
    }
    return undefined;
  }

  private connect(reference: LineReference | undefined): PinConnection | undefined {
    const bank = reference && this.bankOf(reference.controller);
    if (!bank || reference.line >= bank.lines) return undefined;
    return { pin: bank.pin(reference.line), activeLow: reference.activeLow };
  }
}
