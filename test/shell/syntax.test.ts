import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { boot } from '../../src/index.js';
import { parseLine } from '../../src/shell/parser.js';
import { splitWords } from '../../src/shell/words.js';
import { check } from '../support/property.js';

const piece = fc.constantFrom(
  ' ',
  ' ',
  '"',
  '\\',
  ';',
  '|',
  '&&',
  '||',
  '>',
  '>>',
  '<',
  '$',
  '?',
  '*',
  '[',
  ']',
  '#',
  'echo',
  'wc',
  'a',
  '/',
  'é',
  '__proto__',
);
const line = fc.array(piece, { maxLength: 25 }).map((pieces) => pieces.join(''));

test('any line parses, or gets a syntax error', () => {
  check(
    fc.property(fc.oneof(line, fc.string({ unit: 'binary' })), fc.boolean(), (text, strict) => {
      try {
        for (const pipeline of parseLine(text, strict)) expect(text).toContain(pipeline.text);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        expect([strict, error.message]).toEqual([false, expect.stringMatching(/^syntax error: /)]);
      }
    }),
    { numRuns: 2000 },
  );
});

test('any words come back from their quoted form', () => {
  const quote = (word) =>
    `"${word.replace(/(\\*)("|$)/g, (_, slashes, mark) => slashes + slashes + (mark && '\\"'))}"`;
  check(
    fc.property(fc.array(line), (words) => {
      expect(splitWords(words.map(quote).join(' '), false).map(({ text }) => text)).toEqual(words);
    }),
    { numRuns: 1000 },
  );
});

test('any line runs without an internal error', async () => {
  const target = await boot();
  onTestFinished(() => target.close());
  await check(
    fc.asyncProperty(line, async (text) => {
      await target.files.write('/line', `echo ${text}\n`);
      const shell = await target.session();
      expect((await shell.run('joel /line < /dev/null')).output).not.toContain('internal error');
      await shell.close();
    }),
    { numRuns: 300 },
  );
});
