import { errnoTexts } from '../../src/base/errno.js';
import { limits } from '../../src/base/limits.js';
import type { Command, Completer } from '../../src/shell/command.js';
import { stockFailure } from '../stock.js';

const variableNames: Completer = (shell) => shell.environment.keys();

function failure(reason: string): Error {
  return stockFailure(`error: ${reason}`, 1);
}

function checkName(name: string): void {
  if (name === '' || name.includes('=')) throw failure(errnoTexts.EINVAL);
}

export const setenv: Command = {
  name: 'setenv',
  topic: 'misc',
  summary: 'set an environment variable, for every session',
  usage: 'NAME WORD...',
  examples: ['setenv BUS /dev/i2c-0'],
  complete: { NAME: variableNames },
  stock: true,
  raw: true,
  run({ environment }, { words: [name, ...words] }) {
    if (words.length === 0) throw failure('no variable or string');
    checkName(name);
    const value = words.join(' ');
    const full = environment.size >= limits.environmentVariables && !environment.has(name);
    if (full) throw failure(`${errnoTexts.ENOMEM}: the limit is ${limits.environmentVariables} variables`);
    if (value.length > limits.lineCharacters)
      throw failure(`${errnoTexts.ENOMEM}: the limit for a value is ${limits.lineCharacters} characters`);
    environment.set(name, value);
  },
};

export const getenv: Command = {
  name: 'getenv',
  topic: 'misc',
  summary: 'print an environment variable',
  usage: '[NAME]',
  options: { '-a': 'print them all' },
  examples: ['getenv COLUMNS', 'getenv -a'],
  complete: { NAME: variableNames },
  stock: true,
  raw: true,
  run(shell, { words }) {
    if (words.length !== 1) throw failure("available arguments are '-a' or a variable name");
    if (words[0] === '-a')
      return shell.printLines([...shell.environment].map((entry) => shell.shown(entry.join('='))));
    const value = shell.environment.get(words[0]);
    if (value === undefined) throw failure(`${words[0]} not found`);
    shell.println(value);
  },
};

export const unsetenv: Command = {
  name: 'unsetenv',
  topic: 'misc',
  summary: 'remove an environment variable',
  usage: 'NAME',
  examples: ['unsetenv BUS'],
  complete: { NAME: variableNames },
  stock: true,
  raw: true,
  run({ environment }, { words }) {
    if (words.length !== 1) throw failure('only argument is the variable name');
    checkName(words[0]);
    environment.delete(words[0]);
  },
};
