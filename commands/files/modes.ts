import type { Command } from '../../src/shell/command.js';
import { requireEnoughWords, stockUnsigned } from '../stock.js';
import { failureOf } from './failures.js';

const PERMISSION_BITS = 0o777;

export const chmod: Command = {
  name: 'chmod',
  topic: 'files',
  summary: 'set the permissions of files',
  usage: 'MODE FILE...',
  details:
    'MODE is read as in C, so octal needs its leading 0: 0755, not 755. ' +
    'As in RTEMS, a file that cannot be changed is passed over in silence.',
  examples: ['chmod 0755 /start.joel'],
  stock: true,
  raw: true,
  *run(shell, { words: [word, ...paths], calledAs }) {
    requireEnoughWords(calledAs, word !== undefined);
    const mode = stockUnsigned('Mode', word) & PERMISSION_BITS;
    for (const path of paths) {
      failureOf(() => shell.files.chmod(path, mode));
      yield;
    }
  },
};

export const umask: Command = {
  name: 'umask',
  topic: 'misc',
  summary: 'show or set the permissions that new files do not get',
  usage: '[MASK]',
  details: 'As in RTEMS, a MASK that is no number leaves the mask at 0.',
  examples: ['umask 077'],
  stock: true,
  raw: true,
  run(shell, { words }) {
    if (words.length === 1) {
      shell.files.umask = 0;
      shell.files.umask = stockUnsigned('Mask', words[0]) & PERMISSION_BITS;
    }
    shell.println(`0${shell.files.umask.toString(8)}`);
  },
};
