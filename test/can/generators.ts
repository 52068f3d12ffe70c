import fc from 'fast-check';
import { makeFrame } from '../../src/hardware/buses/can/frame.js';

const standardIds = fc.oneof(fc.nat(0x7ff), fc.constant(0x123));
const ids = fc.oneof(
  standardIds.map((id) => ({ id, extended: false })),
  fc.tuple(standardIds, fc.nat(0x3ffff)).map(([high, low]) => ({ id: (high << 18) | low, extended: true })),
);

const bodies = fc.oneof(
  fc.record({ data: fc.uint8Array({ maxLength: 8 }) }),
  fc.record({ remote: fc.constant(true), dlc: fc.nat(8) }),
  fc.record({
    fd: fc.constant(true),
    bitRateSwitch: fc.boolean(),
    data: fc.uint8Array({ maxLength: 64, size: 'max' }),
  }),
);

export const frames = fc.tuple(ids, bodies).map(([id, body]) => makeFrame({ ...id, ...body }));

/** The text with a few pieces cut out, or replaced by marks that mean something in CAN's formats. */
export function mutations(text: string) {
  const pieces = fc.constantFrom(
    ...'#_.R0F9 \n\r";:|@-+[]()<>,xM\\\0é',
    '',
    '__proto__',
    '99999999999999999999',
    '1e999',
  );
  return fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(3), pieces), { minLength: 1, maxLength: 5 })
    .map((edits) =>
      edits.reduce((result, [at, cut, piece]) => result.slice(0, at) + piece + result.slice(at + cut), text),
    );
}
