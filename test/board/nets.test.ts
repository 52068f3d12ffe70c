import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Emitter } from '../../src/base/emitter.js';
import { GpioBank } from '../../src/hardware/gpio/bank.js';
import { Nets } from '../../src/hardware/pins/nets.js';
import { check } from '../support/property.js';

const LINES = 5;

function bench() {
  const warnings = [];
  const emitter = new Emitter();
  emitter.on((warning) => warnings.push(warning));
  const nets = new Nets(emitter);
  const bank = new GpioBank({ number: 0, firstPin: 0, lines: LINES, prefix: 'P' }, nets);
  return { nets, warnings, pins: Array.from({ length: LINES }, (_, line) => bank.pin(line)) };
}

const line = fc.nat(LINES - 1);
const step = fc.oneof(
  fc.tuple(fc.constant('drive'), line, fc.constantFrom(0, 1, 'z')),
  fc.tuple(fc.constant('pull'), line, fc.constantFrom('up', 'down', 'none')),
  fc.tuple(fc.constantFrom('wire', 'unwire'), line, line),
);

function apply({ nets, pins }, [action, index, operand]) {
  if (action === 'wire') nets.wire(pins[index], pins[operand]);
  else if (action === 'unwire') nets.unwire(pins[index], [pins[operand]]);
  else pins[index][action]('test', operand);
}

test('the states depend on what is connected now, and listeners have heard the last level', () => {
  check(
    fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
      const played = bench();
      const heard = played.pins.map(() => 0);
      played.pins.forEach((pin, index) => pin.changed.on((level) => (heard[index] = level)));
      const latest = new Map();
      for (const one of steps) {
        apply(played, one);
        const [action, a, b] = one;
        latest.set(action.endsWith('wire') ? [a, b].sort().join() : `${action}${a}`, one);
      }
      const direct = bench();
      for (const one of [...latest.values()].reverse()) apply(direct, one);
      expect(played.pins.map(({ state }) => state)).toEqual(direct.pins.map(({ state }) => state));
      expect(heard).toEqual(played.pins.map(({ level }) => level));
    }),
  );
});

test('an inverter that feeds itself is reported, and does not hang', () => {
  const {
    pins: [pin],
    warnings,
  } = bench();
  pin.changed.on((level) => pin.drive('inverter', level ? 0 : 1));
  pin.drive('inverter', 1);
  expect(warnings).toEqual(['P0 oscillates: its level feeds back to itself']);
});
