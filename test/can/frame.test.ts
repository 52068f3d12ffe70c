import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { calculateTiming, checkTiming } from '../../src/hardware/buses/can/bit-timing.js';
import { arbitrationRank } from '../../src/hardware/buses/can/frame.js';
import { formatFrame, parseFrame } from '../../src/hardware/buses/can/frame-text.js';
import { timingLimitsByName } from '../../src/hardware/buses/can/models.js';
import { WireFrame } from '../../src/hardware/buses/can/wire.js';
import { formatSlcanFrame, parseSlcanFrame } from '../../src/transports/can/slcan-frames.js';
import { check } from '../support/property.js';
import { frames, mutations } from './generators.js';

function bitsOf(frame) {
  const wire = new WireFrame();
  wire.encode(frame);
  return wire.bits.slice(0, wire.length).join('');
}

describe('frames as text', () => {
  test('come back the same from both forms', () => {
    check(
      fc.property(frames, (frame) => {
        expect(parseFrame(formatFrame(frame))).toEqual(frame);
        expect(parseSlcanFrame(formatSlcanFrame(frame))).toEqual(frame);
      }),
    );
  });

  test('a damaged one is refused, or is a frame that can be written again', () => {
    check(
      fc.property(frames.map(formatFrame).chain(mutations), (text) => {
        let frame;
        try {
          frame = parseFrame(text);
        } catch (error) {
          return error instanceof UserError;
        }
        expect(parseFrame(formatFrame(frame))).toEqual(frame);
      }),
      { numRuns: 500 },
    );
  });
});

describe('frames on the wire', () => {
  // The counts that Vector's hardware logged for these frames, with the 13 bits that follow the CRC.
  test.each([
    ['180#6A00000000000000', 125],
    ['221#C24A058100001510', 117],
    ['18EBFF00#01A00FA6603BD140', 141],
  ])('%s takes %d bits', (text, count) => {
    expect(bitsOf(parseFrame(text)).length + 13).toBe(count);
  });

  // The stuff count, CRC and fixed stuff bits that sigrok decodes from captures of real CAN FD hardware.
  test.each([
    [8, 27, 0x1bab5bd],
    [64, 32, 0x36b5ecb5],
  ])('an FD frame of %d counting bytes has the real checksum field', (length, width, field) => {
    const data = Buffer.from(Array.from({ length }, (_, index) => index)).toString('hex');
    expect(parseInt(bitsOf(parseFrame(`042##1${data}`)).slice(-width), 2)).toBe(field);
  });

  test('no six bits in a row are equal', () => {
    check(fc.property(frames, (frame) => !/0{6}|1{6}/.test(bitsOf(frame))));
  });

  test('the frame of lower rank is the first to have a dominant bit alone', () => {
    check(
      fc.property(frames, frames, (a, b) => {
        fc.pre(arbitrationRank(a) !== arbitrationRank(b));
        expect(arbitrationRank(a) < arbitrationRank(b)).toBe(bitsOf(a) < bitsOf(b));
      }),
      { numRuns: 500 },
    );
  });
});

test('a calculated timing is within 5%, and the controller accepts its segments', () => {
  const limits = fc.constantFrom(...timingLimitsByName().values());
  const clocks = fc.integer({ min: 8, max: 160 }).map((megahertz) => megahertz * 1e6);
  check(
    fc.property(limits, clocks, fc.integer({ min: 10_000, max: 1_000_000 }), (allowed, clockHz, bitrate) => {
      let timing;
      try {
        timing = calculateTiming(allowed, clockHz, { bitrate });
      } catch (error) {
        return error.code === 'EDOM';
      }
      expect(Math.abs(timing.bitrate / bitrate - 1)).toBeLessThan(0.051);
      expect(checkTiming(allowed, clockHz, timing)).toEqual(timing);
    }),
  );
});
