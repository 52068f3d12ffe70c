import { UserError } from '../../../base/errors.js';
import { Faults } from '../../faults.js';
import { formatAddress } from './address.js';
import type { I2cTarget } from './target.js';

const FAULT_KINDS = {
  nack: 'the address, or the given data byte, is not acknowledged',
  timeout: 'a chip holds the clock low until the controller gives up',
  arbitration: 'another controller wins the bus',
  stuck: 'a chip holds the data line low; each "i2c recover" counts as one time',
  flip: 'bits change in the first byte read, or in the given data byte',
};

export type I2cFaultKind = keyof typeof FAULT_KINDS;

export interface Resident {
  readonly target: I2cTarget;
  /** What a scan calls it. */
  readonly name: string;
  readonly segment: Segment;
}

/** One pair of wires and the chips on it. A switch joins further segments to it. */
export class Segment {
  readonly faults = new Faults(FAULT_KINDS);
  readonly joined = new Set<Segment>();
  private readonly residents = new Map<number, Resident>();

  /** The result takes the target off again. */
  attach(addresses: readonly number[], target: I2cTarget, name: string): () => void {
    for (const address of addresses) {
      const other = this.residents.get(address);
      if (other) throw new UserError(`address ${formatAddress(address)} is taken by ${other.name}`);
    }
    for (const address of addresses) this.residents.set(address, { target, name, segment: this });
    return () => addresses.forEach((address) => this.residents.delete(address));
  }

  /** All that hear this address. There are several when a switch joins segments that use the same one. */
  at(address: number): Resident[] {
    const resident = this.residents.get(address);
    const found = resident ? [resident] : [];
    for (const segment of this.joined) found.push(...segment.at(address));
    return found;
  }

  addresses(): number[] {
    return [...this.residents.keys(), ...[...this.joined].flatMap((segment) => segment.addresses())];
  }
}
