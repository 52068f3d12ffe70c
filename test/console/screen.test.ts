import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bindings } from '../../src/console/keys.js';
import { layOut, PANE_NAMES } from '../../src/console/layout.js';
import { InputDecoder } from '../../src/console/screen/input.js';
import { fit, textWidth } from '../../src/console/screen/text.js';
import { check } from '../support/property.js';

test('input means the same however it is split', () => {
  const typed = 'é\x1b[1;2A\x1b[<0;3;4M\x1b[8;99;586t\x1b[200~a\x1b[Ab\x1b[201~\x1bOP\x1bn\x11😀';
  const expected = [
    { name: 'é' },
    { name: 'shift-up' },
    { action: 'press', x: 2, y: 3 },
    { text: 'a\x1b[Ab' },
    { name: 'f1' },
    { name: 'alt-n' },
    { name: 'ctrl-q' },
    { name: '😀' },
  ];
  check(
    fc.property(fc.array(fc.boolean(), { minLength: typed.length }), (cuts) => {
      const decoder = new InputDecoder();
      const chunks = [''];
      [...typed].forEach((character, index) =>
        chunks.push(...(cuts[index] ? [character] : [chunks.pop() + character])),
      );
      expect(chunks.flatMap((chunk) => decoder.push(chunk))).toMatchObject(expected);
    }),
  );
});

test("no key of the console is one of the line editor's", () => {
  const editing =
    /^(.|(ctrl-)?(left|right)|up|down|home|end|insert|delete|tab|enter|backspace|alt-[bf]|ctrl-[^q])$/;
  expect(bindings.flatMap(({ actions }) => Object.keys(actions)).filter((key) => editing.test(key))).toEqual(
    [],
  );
});

test('at every size the shell keeps 80 columns, and the panes fill the rest once', () => {
  check(
    fc.property(fc.integer({ min: 80, max: 300 }), fc.integer({ min: 12, max: 100 }), (width, height) => {
      const { shell, slots } = layOut({ x: 0, y: 1, width, height }, 'both');
      const cells = [shell, ...slots].reduce(
        (sum, area) => sum + (area.width + Math.sign(area.x)) * area.height,
        0,
      );
      expect(shell.width).toBeGreaterThanOrEqual(80);
      expect(cells).toBe(width * height);
      expect(slots.flatMap(({ panes }) => panes).sort()).toEqual([...PANE_NAMES].sort());
    }),
  );
});

test('any text fits its column exactly, with no control character', () => {
  check(
    fc.property(fc.string({ unit: 'binary' }), fc.nat(12), (text, width) => {
      expect(textWidth(fit(text, width))).toBe(width);
      expect(fit(text, width)).not.toMatch(/[\x00-\x1f\x7f-\x9f]/);
    }),
  );
});
