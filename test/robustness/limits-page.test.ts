import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { limits } from '../../src/base/limits.js';

const UNITS = { '': 1, KiB: 1024, MiB: 1024 * 1024 };

test('docs/limits.md has every limit, in order and with its value', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| `(\w+)` +\| ([\d,]+) ?(\w*) +\|/gm)];
  const stated = rows.map(([, name, count, unit]) => [name, Number(count.replaceAll(',', '')) * UNITS[unit]]);
  expect(stated).toEqual(Object.entries(limits));
});
