import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandReference } from '../scripts/command-reference.js';
import { functionReference } from '../scripts/function-reference.js';
import { parseTranscript } from '../src/testing/transcript/parser.js';
import { describeFailures } from '../src/testing/transcript/report.js';
import { runTranscript } from '../src/testing/transcript/runner.js';

const pages = [
  'README.md',
  ...fs
    .readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A page's `console` blocks run in order on one target, and one with `@options` starts another. */
function sessionsOf(page) {
  const text = fs.readFileSync(page, 'utf8');
  const sessions = [];
  for (const { 1: block, index } of text.matchAll(/^```console\n([^]*?)^```/gm)) {
    if (sessions.length === 0 || /^@options/m.test(block)) sessions.push([]);
    const lines = sessions.at(-1);
    // Comments in place of the prose keep the page's line numbers.
    const firstLine = text.slice(0, index).split('\n').length;
    while (lines.length < firstLine) lines.push('##');
    lines.push(...block.trimEnd().split('\n'));
  }
  return sessions.map((lines) => lines.join('\n'));
}

describe.for(pages)('%s', (page) => {
  test.for(sessionsOf(page).map((text, index) => [index + 1, text]))(
    'session %i is as shown',
    async ([, text]) => {
      const result = await runTranscript(parseTranscript(text, page), { timeoutMs: 100_000 });
      expect(describeFailures(page, result).join('\n')).toBe('');
    },
  );

  test('its links lead somewhere', () => {
    const prose = fs.readFileSync(page, 'utf8').replace(/^```[^]*?^```|`[^`\n]*`/gm, '');
    const links = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !fs.existsSync(path.join(path.dirname(page), link)))).toEqual([]);
  });
});

test('the command reference is current (npm run docs writes it)', () => {
  expect(fs.readFileSync('docs/commands.md', 'utf8')).toBe(commandReference());
});

test('the function reference is current (npm run docs writes it)', () => {
  expect(fs.readFileSync('docs/functions.md', 'utf8')).toBe(functionReference());
});
