import type { Command } from '../../src/shell/command.js';
import { EVERYONE } from '../stock.js';
import { head, tail } from './ends.js';
import { grep } from './grep.js';
import { wc } from './wc.js';

function constant(name: string, summary: string, status: number): Command {
  return { name, topic: 'misc', summary, mode: EVERYONE, raw: true, run: () => status };
}

export const textCommands: readonly Command[] = [
  grep,
  head,
  tail,
  wc,
  constant('true', 'do nothing, and succeed', 0),
  constant('false', 'do nothing, and fail', 1),
];
