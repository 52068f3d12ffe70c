import { type OptionRow, TARGET_OPTIONS } from '../system/command-line.js';
import type { ServeOptions } from './serve.js';
import { portNumber } from './values.js';

export const PORT_OPTIONS: readonly OptionRow[] = [
  ['--port <number>', 'the telnet port; 0 picks a free one (default: 2323)', portNumber],
  ['--host <address>', 'the address to listen on (default: 127.0.0.1)'],
  ['--raw-port <number>', 'also serve shells with no telnet negotiation', portNumber],
  ['--pty <link>', "put the board's console on a pseudo-terminal, and link to it"],
  ['--socketcand <number>', 'let socketcand clients join the CAN buses', portNumber],
  ['--slcan <number>', 'let slcan clients join the first CAN bus', portNumber],
  ['--record <dir>', 'save each session as a transcript test'],
  ['--insecure', 'allow an address beyond loopback with no password'],
];

/**
 * Reads `serve`'s options if they are all of the plain forms `--name` and `--name VALUE`, which spares a
 * start the loading of commander. Anything else, and every mistake, is left for commander.
 */
export function plainServeOptions(args: readonly string[]): ServeOptions | undefined {
  const options: Record<string, unknown> = {};
  const words = args.values();
  for (const word of words) {
    const row = [...PORT_OPTIONS, ...TARGET_OPTIONS].find(([flags]) => flags.split(' ')[0] === word);
    if (!row || !word.startsWith('--')) return undefined;
    const [flags, , parse = String] = row;
    const name = word.slice(2).replace(/-./g, (dashed) => dashed[1].toUpperCase());
    const value = flags === word || words.next().value;
    if (value === undefined) return undefined;
    try {
      options[name] = value === true || parse(value, options[name] as never);
    } catch {
      return undefined;
    }
  }
  return options;
}
