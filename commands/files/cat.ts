import { UserError } from '../../src/base/errors.js';
import type { Command } from '../../src/shell/command.js';
import { STOCK_FAILURE } from '../../src/shell/invoke.js';
import { forEachChunk, withInput } from './input.js';
import { isInteractive } from './confirm.js';
import { posixError } from './failures.js';

export const cat: Command = {
  name: 'cat',
  topic: 'files',
  summary: 'print files, or what is piped in',
  usage: '[FILE...]',
  examples: ['cat /etc/motd'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const readsInput = words.length === 0 && !shell.strict && !isInteractive(shell);
    try {
      for (const path of readsInput ? [undefined] : words) {
        yield* withInput(shell, path, (input) => forEachChunk(input, (chunk) => shell.write(chunk)));
      }
    } catch (error) {
      throw new UserError(posixError(error).message, STOCK_FAILURE);
    }
  },
};
