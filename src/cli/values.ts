import { InvalidArgumentError } from 'commander';
import { parseReal } from '../base/numbers.js';
import type { Address } from '../transports/listener.js';

export const USAGE_STATUS = 2;
const TELNET_PORT = 23;

export function portNumber(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

export function address(text: string): Address {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+))(?::(.*))?$/.exec(text) ?? [];
  if (!(bracketed ?? plain)) throw new InvalidArgumentError('Give it as HOST:PORT.');
  return { host: bracketed ?? plain, port: port === undefined ? TELNET_PORT : portNumber(port) };
}

export function shard(text: string): { index: number; count: number } {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [0, 0];
  if (index < 1 || index > count) throw new InvalidArgumentError('Give it as I/N, with I from 1 to N.');
  return { index, count };
}

export function seconds(text: string): number {
  const value = parseReal(text);
  if (value === undefined || value <= 0) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return value;
}
