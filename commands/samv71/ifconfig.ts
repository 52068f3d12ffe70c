import { UserError } from '../../src/base/errors.js';
import { hex } from '../../src/base/format.js';
import {
  Ethernet,
  type EthernetSettings,
  formatIpAddress,
  parseIpAddress,
  parseNetmask,
} from '../../src/drivers/samv71/ethernet.js';
import type { Command } from '../../src/shell/command.js';
import { STOCK_FAILURE } from '../../src/shell/invoke.js';
import { stockFailure } from '../stock.js';

type Changes = { -readonly [Key in keyof EthernetSettings]?: EthernetSettings[Key] };

const PARSERS = { netmask: parseNetmask, broadcast: parseIpAddress };

function parse(what: string, word: string, parser: (text: string) => number): number {
  try {
    return parser(word);
  } catch (error) {
    if (error instanceof UserError) throw stockFailure(`bad ${what}: ${word}`);
    throw error;
  }
}

function readChanges(words: readonly string[]): Changes {
  const rest = [...words];
  const changes: Changes = {};
  if (/^\d/.test(rest[0] ?? ''))
    changes.address = parse('ip address', rest.shift() as string, parseIpAddress);
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === 'up' || word === 'down') {
      if (changes.up === (word === 'down')) throw stockFailure("Can't make interface up and down");
      changes.up = word === 'up';
    } else if (word === 'netmask' || word === 'broadcast') {
      const value = rest.shift();
      if (value === undefined) throw stockFailure(`No ${word} address`);
      changes[word] = parse(word, value, PARSERS[word]);
    } else {
      throw stockFailure(`Bad parameter: ${word}`);
    }
  }
  return changes;
}

/** RTEMS repeats what it has understood. */
function echo(name: string, { address, netmask, broadcast, up }: Changes): string {
  const part = (label: string, value: number | undefined): string =>
    value === undefined ? '' : `${label}${formatIpAddress(value)} `;
  const state = up === undefined ? '' : up ? 'up' : 'down';
  return `ifconfig ${name} ${part('', address)}${part('netmask ', netmask)}${part('broadcast ', broadcast)}${state}`;
}

function describe({ name, settings }: Ethernet): string[] {
  const { hardwareAddress, address, broadcast = 0, netmask = 0, up } = settings;
  const mac = hardwareAddress.map((byte) => hex(byte, 2).toUpperCase()).join(':');
  const field = (label: string, value: number): string => `${label}:${formatIpAddress(value).padEnd(16)}`;
  return [
    `***** ${name} *****`,
    ...(mac ? [`Ethernet Address: ${mac}`] : []),
    ...(address === undefined
      ? []
      : [field('Address', address) + field('Broadcast Address', broadcast) + field('Net mask', netmask)]),
    `Flags: ${up ? 'Up Broadcast Running' : 'Broadcast'}`,
  ];
}

export const ifconfig: Command = {
  name: 'ifconfig',
  topic: 'misc',
  summary: "show or set the Ethernet interface's addresses",
  usage: '[INTERFACE [ADDRESS] [SETTING...]]',
  details: 'A SETTING is netmask MASK, broadcast ADDRESS, up or down. The interface carries no packets.',
  examples: ['ifconfig', 'ifconfig atsam0 10.0.0.2 netmask 255.255.255.0 up'],
  complete: { INTERFACE: (shell) => shell.board.all(Ethernet).map(({ name }) => name) },
  stock: true,
  raw: true,
  run(shell, { words: [name, ...rest] }) {
    const interfaces = shell.board.all(Ethernet);
    const changes = readChanges(rest);
    const chosen = interfaces.find((other) => other.name === name);
    if (name !== undefined && !chosen) {
      throw new UserError(
        `no interface ${name}; the board has ${interfaces.map((other) => other.name).join(', ') || 'none'}`,
        STOCK_FAILURE,
      );
    }
    if (chosen && rest.length > 0) {
      chosen.configure(changes);
      return shell.println(echo(name, changes));
    }
    const lines = interfaces.flatMap(describe);
    if (chosen) shell.println(echo(name, {}));
    shell.printLines(['************ INTERFACE STATISTICS ************', ...lines, '']);
  },
};
