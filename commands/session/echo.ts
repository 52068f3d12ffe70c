import type { Command } from '../../src/shell/command.js';

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};

/** Works on bytes, one to a character, because an octal escape may give any byte. */
function unescape(line: string): Buffer {
  const bytes = Buffer.from(line)
    .toString('latin1')
    .replace(/\\(?:0([0-7]{0,3})|([abefnrtv\\])|c[^]*)/g, (_, octal?: string, letter?: string) => {
      if (octal !== undefined) return String.fromCharCode(parseInt(`0${octal}`, 8) & 0xff);
      return letter === undefined ? '' : ESCAPES[letter];
    });
  return Buffer.from(bytes, 'latin1');
}

export const echo: Command = {
  name: 'echo',
  topic: 'misc',
  summary: 'print the words',
  usage: '[WORD...]',
  options: {
    '-n': 'leave out the line end',
    '-e': 'read \\n, \\t, \\e, \\0NNN and the like as in C, and stop at \\c',
  },
  details: 'Only the first word can be an option.',
  examples: ['echo hello', 'echo -e one\\ntwo'],
  stock: true,
  raw: true,
  run(shell, { words }) {
    const rest = words.slice(1).join(' ');
    if (words[0] === '-n') shell.print(rest);
    else if (words[0] === '-e') shell.print(unescape(`${rest}\n`));
    else shell.println(words.join(' '));
  },
};
