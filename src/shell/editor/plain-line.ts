import type { Job } from '../../base/job.js';
import type { Key } from './keyboard.js';

interface Typewriter {
  put(text: string): void;
  readKey(): Job<Key | undefined>;
}

/** Reads a line whose only editing is the backspace. Nothing when the input ends, or at Ctrl-D. */
export function* readPlainLine(
  terminal: Typewriter,
  { echo, longest }: { echo: boolean; longest: number },
): Job<string | undefined> {
  const show = (text: string): void => (echo ? terminal.put(text) : undefined);
  let line = '';
  for (let key = yield* terminal.readKey(); key; key = yield* terminal.readKey()) {
    if ('text' in key || key.name === '\t') {
      const typed = 'text' in key ? key.text : key.name;
      const taken = typed.slice(0, longest - line.length);
      line += taken;
      show(taken === typed ? taken : `${taken}\x07`);
    } else if (key.name === '\r') {
      terminal.put('\n');
      return line;
    } else if (key.name === '\x04' && line === '') {
      break;
    } else if ((key.name === '\b' || key.name === '\x7f') && line !== '') {
      line = line.replace(/.$/u, '');
      show('\b \b');
    } else {
      show('\x07');
    }
  }
  return undefined;
}
