import { VerbatimError } from '../../src/base/errors.js';
import { leadingInteger, strtoul } from '../../src/base/strtol.js';
import type { Command } from '../../src/shell/command.js';
import { STOCK_FAILURE } from '../../src/shell/invoke.js';
import { failureOf } from './failures.js';

function permissionBits(label: string, word: string): number {
  if (leadingInteger(word) === undefined) {
    throw new VerbatimError(`${label} argument (${word}) is not a number`, STOCK_FAILURE);
  }
  return strtoul(word) & 0o777;
}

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
    if (word === undefined) throw new VerbatimError(`${calledAs}: too few arguments`, STOCK_FAILURE);
    const mode = permissionBits('Mode', word);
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
  examples: ['umask 077'],
  stock: true,
  raw: true,
  run(shell, { words }) {
    if (words.length === 1) shell.files.umask = permissionBits('Mask', words[0]);
    shell.println(`0${shell.files.umask.toString(8)}`);
  },
};
