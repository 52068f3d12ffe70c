import { UserError } from '../../base/errors.js';
import { ClockGate } from '../../hardware/controllers/samv71/peripheral.js';
import type { Component } from '../component.js';

export interface EthernetSettings {
  readonly hardwareAddress: readonly number[];
  /** IPv4 addresses, as 32-bit numbers. */
  readonly address?: number;
  readonly netmask?: number;
  readonly broadcast?: number;
  readonly up: boolean;
}

export function parseIpAddress(text: string): number {
  const parts = /^\d{1,3}(\.\d{1,3}){3}$/.test(text) ? text.split('.').map(Number) : [Infinity];
  if (parts.some((part) => part > 0xff))
    throw new UserError(`'${text}' is not an address such as 192.168.10.154`);
  return parts.reduce((address, part) => address * 256 + part);
}

export function parseNetmask(text: string): number {
  const mask = parseIpAddress(text);
  if ((~mask & (~mask + 1)) !== 0) throw new UserError(`'${text}' is not a netmask such as 255.255.255.0`);
  return mask;
}

export function formatIpAddress(address: number): string {
  return [24, 16, 8, 0].map((shift) => (address >>> shift) & 0xff).join('.');
}

/** The netmask of an address's class, which BSD's stack takes when it is given none. */
function naturalNetmask(address: number): number {
  return [0xff000000, 0xff000000, 0xffff0000, 0xffffff00][address >>> 30];
}

/** The configuration of the Ethernet interface. It carries no packets. */
export class Ethernet {
  readonly name = 'atsam0';
  private readonly gate: ClockGate;
  private changed?: EthernetSettings;

  constructor(private readonly component: Component) {
    this.gate = component.need(ClockGate);
    component.describe = () => `${this.name}, ${this.gate.powered ? 'carries no packets' : 'switched off'}`;
  }

  /** With the netmask and the broadcast address that follow from the address, where none was set. */
  get settings(): EthernetSettings {
    const { stored } = this;
    if (stored.address === undefined) return stored;
    const netmask = stored.netmask ?? naturalNetmask(stored.address);
    return { ...stored, netmask, broadcast: stored.broadcast ?? (stored.address | ~netmask) >>> 0 };
  }

  configure(changes: Partial<EthernetSettings>): void {
    const movesNetwork = 'address' in changes || 'netmask' in changes;
    this.changed = { ...this.stored, ...(movesNetwork ? { broadcast: undefined } : {}), ...changes };
  }

  private get stored(): EthernetSettings {
    const { whyAbsent } = this.gate;
    if (whyAbsent) throw new UserError(`GMAC does not answer: ${whyAbsent}`);
    return this.changed ?? this.settingsInTree();
  }

  private settingsInTree(): EthernetSettings {
    const { node } = this.component;
    const read = (property: string, parse: (text: string) => number): number | undefined => {
      const text = node.string(`virtems,${property}`);
      return text === undefined ? undefined : parse(text);
    };
    const address = read('ip-address', parseIpAddress);
    return {
      hardwareAddress: [...(node.properties.get('local-mac-address') ?? [])],
      address,
      netmask: read('netmask', parseNetmask),
      up: address !== undefined,
    };
  }
}

export function startEthernet(component: Component): void {
  component.provide(new Ethernet(component));
}
