import { VerbatimError } from '../../src/base/errors.js';
import type { Command } from '../../src/shell/command.js';
import { STOCK_FAILURE } from '../../src/shell/invoke.js';
import { stockFailure } from '../stock.js';
import { errnoNumber, failureOf, orFail } from './failures.js';

export const chdir: Command = {
  name: 'chdir',
  aliases: ['cd'],
  topic: 'files',
  summary: 'change the working directory, to / if none is named',
  usage: '[DIR]',
  examples: ['cd /examples'],
  stock: true,
  raw: true,
  run(shell, { words: [directory = '/'] }) {
    const error = failureOf(() => shell.files.chdir(directory));
    if (error) throw new VerbatimError(`chdir to '${directory}' failed:${error.text}`, errnoNumber(error));
  },
};

export const pwd: Command = {
  name: 'pwd',
  topic: 'files',
  summary: 'print the working directory',
  stock: true,
  raw: true,
  run: (shell) => shell.println(shell.files.cwd),
};

export const mkdir: Command = {
  name: 'mkdir',
  topic: 'files',
  summary: 'make directories',
  usage: 'DIR...',
  details: 'There is no -p, as in RTEMS: name each directory on the way.',
  examples: ['mkdir /logs /logs/today'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    let status = 0;
    for (const directory of words) {
      const error = failureOf(() => shell.files.mkdir(directory));
      if (error) {
        shell.warn(`mkdir '${directory}' failed:${error.text}`);
        status = errnoNumber(error);
      }
      yield;
    }
    return status;
  },
};

export const rmdir: Command = {
  name: 'rmdir',
  topic: 'files',
  summary: 'remove empty directories',
  usage: 'DIR...',
  stock: true,
  raw: true,
  *run(shell, { words, calledAs }) {
    for (const directory of words) {
      orFail(`${calledAs}: ${directory}: `, () => shell.files.rmdir(directory), STOCK_FAILURE);
      yield;
    }
  },
};

export const chroot: Command = {
  name: 'chroot',
  topic: 'files',
  summary: 'make a directory the root of this session',
  usage: '[DIR]',
  details: 'As in RTEMS, DIR is found from the real root, so a bare chroot leads root back out.',
  stock: true,
  raw: true,
  run(shell, { words }) {
    const directory = words.length === 1 ? words[0] : '/';
    const error = failureOf(() => shell.files.chroot(directory));
    if (error) throw stockFailure(`chroot ${directory} (${error.text})`);
  },
};
