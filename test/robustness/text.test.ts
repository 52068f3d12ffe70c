import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAtOnce } from '../../src/base/job.js';
import { sorted } from '../../src/base/sort.js';
import { decodeText } from '../../src/base/text.js';
import { readUsers } from '../../src/fs/accounts.js';
import { LogReader } from '../../src/hardware/buses/can/logs/reader.js';
import { startSystem } from '../../src/system/system.js';
import { scratch } from '../support/programs.js';
import { check } from '../support/property.js';

test('a long text decodes the same wherever its pieces are cut', () => {
  const part = fc.constantFrom('\r', '\n', '\r\n', 'a', 'é', '€', '𝄞');
  const encoding = fc.constantFrom('utf8', 'utf16le');
  check(
    fc.property(fc.array(part, { maxLength: 12 }), fc.nat(24), encoding, (parts, shift, encoding) => {
      const text = 'x'.repeat(32 * 1024 - shift) + parts.join('');
      expect(decodeText(Buffer.from(text, encoding))).toBe(text.replace(/\r+\n|\r/g, '\n'));
    }),
    { numRuns: 300 },
  );
});

test('a line of Windows-1252 does not spoil the UTF-8 of the others', () => {
  const lines = Buffer.concat([Buffer.from('21 °C\n'), Buffer.from('\x84gro\xdf\x93\r\n', 'latin1')]);
  expect(decodeText(Buffer.concat(Array(5000).fill(lines)))).toBe('21 °C\n„groß“\n'.repeat(5000));
});

test('an account that is commented out is none', async () => {
  const { machine } = await startSystem({
    image: scratch({ 'etc/passwd': '#root::0:0::::\nann:*:1:1::::\n' }),
  });
  const users = await machine.call(({ fileSystem }) => readUsers(fileSystem.context()));
  machine.close();
  expect(users.map(({ name }) => name)).toEqual(['ann']);
});

test('a CAN log may be in colour', () => {
  const read = (text) => new LogReader('log').read(Buffer.from(text));
  expect(read('\x1b[34m(1.5) can0\x1b[0m 123#AB\x1b[0m\n')).toEqual(read('(1.5) can0 123#AB\n'));
});

test('sorting in steps keeps equal items in order, as sorting at once does', () => {
  const items = Array.from({ length: 5000 }, (_, index) => ({ index, key: (index * 7919) % 101 }));
  const byKey = (a, b) => a.key - b.key;
  expect(runAtOnce(sorted(items, byKey))).toEqual(items.toSorted(byKey));
});
