import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { glob, hasWildcard } from './glob.js';
import type { Shell } from './shell.js';
import type { Word } from './words.js';

const VARIABLE = /\\\$|\$(\?|[A-Za-z_]\w*)|\$\{(\w+)\}/g;

/** Replaces `$NAME`, `${NAME}` and `$?`. `\$` is a dollar sign. A value is never split into words. */
export function expandVariables(shell: Shell, text: string): string {
  if (shell.strict || !text.includes('$')) return text;
  let length = text.length;
  return text.replace(VARIABLE, (_, bare?: string, braced?: string) => {
    const name = bare ?? braced;
    if (name === undefined) return '$';
    const value = name === '?' ? String(shell.status) : (shell.environment.get(name) ?? '');
    length += value.length;
    if (length > limits.lineCharacters) {
      throw new UserError(`$${name} makes a word longer than ${limits.lineCharacters} characters`);
    }
    return value;
  });
}

/** Expands variables, then globs. A glob that matches nothing stays as it is. */
export function* expandWords(shell: Shell, words: readonly Word[]): Job<string[]> {
  const expanded: string[] = [];
  for (const word of words) {
    const text = expandVariables(shell, word.text);
    const paths = !shell.strict && !word.quoted && hasWildcard(text) ? yield* glob(shell.files, text) : [];
    for (const path of paths) expanded.push(path);
    if (paths.length === 0 && (text !== '' || word.quoted)) expanded.push(text);
    if (expanded.length > limits.commandWords) throw new UserError(`more than ${limits.commandWords} words`);
  }
  return expanded;
}
