import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { decodeText } from '../../src/base/text.js';
import { decodeMessage, encodeMessage, formatDecoded } from '../../src/hardware/buses/can/dbc/codec.js';
import { parseDbc } from '../../src/hardware/buses/can/dbc/parser.js';
import { formatFrame, parseFrame } from '../../src/hardware/buses/can/frame-text.js';
import { needsPublic, needsPython, projectPath, scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';
import { mutations } from './generators.js';

function load(text) {
  const warnings = [];
  const job = parseDbc(text, 'f', (warning) => warnings.push(warning.message));
  let step;
  while (!(step = job.next()).done);
  const database = step.value;
  return {
    database,
    warnings,
    decode: (frame) =>
      formatDecoded(decodeMessage(database.messageFor(parseFrame(frame)), parseFrame(frame).data)),
    encode: (name, ...assignments) => formatFrame(encodeMessage(database.messageNamed(name), assignments)),
  };
}

const signal = (name, layout, scale = '1,0') => ` SG_ ${name} : ${layout} (${scale}) [0|0] "" X\n`;

const NESTED = `BO_ 1 M: 3 X
${signal('Leaf m1', '16|8@1+') + signal('Inner m2M', '8|8@1+') + signal('Other m1', '8|8@1+') + signal('Outer M', '0|8@1+')}
SG_MUL_VAL_ 1 Leaf Inner 1-1, 4 - 6;
SG_MUL_VAL_ 1 Inner Outer 2-2;
VAL_ 1 Other 1 "Two words" 2 "7";
BA_DEF_ BO_ "VFrameFormat" ENUM "StandardCAN","StandardCAN_FD";
BA_ "GenSigStartValue" SG_ 1 Other 9;
CM_ SG_ 1 Leaf "A comment";
`;

describe('signals', () => {
  test('64-bit integers are exact, and scaled values have no rounding noise', () => {
    const { decode, encode } = load(
      `BO_ 1 A: 8 X\n${signal('S', '0|64@1+')}BO_ 2 B: 1 X\n${signal('S', '0|8@1+', '0.1,-0.3')}`,
    );
    expect(decode('001#FFFFFFFFFFFFFFFF')).toBe('A S=18446744073709551615');
    expect(encode('A', 'S=18446744073709551614')).toBe('001#FEFFFFFFFFFFFFFF');
    expect(decode('002#03')).toBe('B S=0');
  });

  test('a big-endian double', () => {
    const { decode, encode } = load(`BO_ 1 A: 8 X\n${signal('S', '7|64@0-')}SIG_VALTYPE_ 1 S : 2;`);
    expect(decode('001#400921FB54442D18')).toBe(`A S=${Math.PI}`);
    expect(encode('A', 'S=-Infinity')).toBe('001#FFF0000000000000');
  });

  test('nested multiplexers, ranges, labels and start values', () => {
    const { decode, encode, warnings } = load(NESTED);
    expect(warnings).toEqual([]);
    expect(decode('001#020507')).toBe('M Leaf=7 Inner=5 Outer=2');
    expect(decode('001#020307')).toBe('M Inner=3 Outer=2');
    expect(decode('001#010107')).toBe('M Other="Two words" Outer=1');
    expect(decode('001#010207')).toBe('M Other=2 Outer=1');
    expect(encode('M', 'Leaf=7')).toBe('001#020107');
    expect(encode('M', 'Outer=1')).toBe('001#010900');
  });

  test('an attribute makes a message CAN FD', () => {
    expect(load(`${NESTED}BA_ "VFrameFormat" BO_ 1 1;`).encode('M')).toBe('001##0000000');
  });

  test('a J1939 message matches any source address and priority', () => {
    const { decode } = load(`BO_ 2364540158 EEC1: 1 X\n${signal('S', '0|8@1+')}BA_ "ProtocolType" "J1939";`);
    expect(decode('18F00400#05')).toBe('EEC1 S=5');
  });

  test('what is decoded encodes to the same values', () => {
    const layouts = fc.tuple(
      fc.nat(63),
      fc.integer({ min: 1, max: 32 }),
      fc.nat(1),
      fc.constantFrom('+', '-'),
    );
    const scales = fc.constantFrom('1,0', '0.1,-40', '-3,7', '0.00390625,0.5');
    check(
      fc.property(
        layouts,
        scales,
        fc.uint8Array({ minLength: 12, maxLength: 12 }),
        ([start, bits, order, sign], scale, data) => {
          const { decode, encode } = load(
            `BO_ 1 A: 12 X\n${signal('S', `${start}|${bits}@${order}${sign}`, scale)}`,
          );
          const decoded = decode(`001##0${Buffer.from(data).toString('hex')}`);
          expect(decode(encode(...decoded.split(' ')))).toBe(decoded);
        },
      ),
    );
  });
});

describe('files with faults', () => {
  const message = `BO_ 1 A: 1 X\n${signal('S', '0|8@1+')}`;
  const labels = 'VAL_ 1 S 1 "On";\n';

  test.each([
    ['BO_ 2 2017_5: 0 X\n', 'the message name 2017_5 starts with a digit'],
    ['CM_ BO_ 1 "this; and that";\n', "';' inside a comment, where some tools stop reading"],
    ['CM_ BO_ 1 "no end"\n', "CM_ has no ';' at its end"],
    ['VAL_ 1 S 0 "Off"\n', "VAL_ has no ';' at its end"],
    [signal('T', '4|8@1+'), 'SG_ skipped: T does not fit in the 1 byte of A'],
    [signal('T', '0|1@2+'), "SG_ skipped: expected the byte order, 0 or 1, found '2'"],
    ['SG_MUL_VAL_ 1 S S 1-1;\n', 'SG_MUL_VAL_ skipped: S would be its own multiplexer'],
    ['VAL_ 9 S 0 "Off";\n', 'VAL_ skipped: no message has id 9'],
    ['nonsense\n', "'nonsense' starts no DBC statement; skipped"],
  ])('%j loads, with a warning that gives the line', (line, warning) => {
    const { decode, warnings } = load(message + line + labels);
    expect(warnings).toEqual([`f:3: warning: ${warning}`]);
    expect(decode('001#01')).toBe('A S=On');
  });

  test.each(['a 5" disk', 'C:\\', 'two\nBO_ lines'])(
    'the comment %j ends where its statement does',
    (comment) => {
      const { database, decode } = load(`${message}CM_ BO_ 1 "${comment}";\n${labels}`);
      expect(database.messages[0].comment).toBe(comment);
      expect(decode('001#01')).toBe('A S=On');
    },
  );

  test('Windows-1252 is read, and a file of another kind is refused', () => {
    const folder = scratch({
      a: Buffer.from(`${message}VAL_ 1 S 1 "5 \x80 \xb0C";`, 'latin1'),
      b: '(1.0) can0 123#\n',
    });
    const { stdout, status } = virtems([
      'run',
      '--image',
      folder,
      '-c',
      'can dbc /a; can decode 001#01; can dbc /b',
    ]);
    expect(stdout).toBe('A S="5 € °C"\ncan dbc: /b: not a DBC file: it has no DBC statement\n');
    expect(status).toBe(1);
  });

  test('whatever loads from a damaged file can be decoded and encoded', () => {
    const car = fs.readFileSync(projectPath('fs-image/examples/can/car.dbc'), 'utf8');
    check(
      fc.property(fc.constantFrom(NESTED, car).chain(mutations), (text) => {
        for (const loaded of load(text).database.messages) {
          const decoded = decodeMessage(loaded, new Uint8Array(loaded.byteCount).fill(1));
          expect(decoded.missing).toEqual([]);
          try {
            encodeMessage(
              loaded,
              decoded.signals.map(({ signal: { name }, value }) => `${name}=${value}`),
            );
          } catch (error) {
            expect(error).toBeInstanceOf(UserError);
          }
        }
      }),
      { numRuns: 300 },
    );
  });
});

test("other people's files decode as canmatrix decodes them", (context) => {
  const folder = needsPublic(context, 'dbc');
  const python = needsPython(context, 'canmatrix');
  let compared = 0;
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    const { database, warnings } = load(decodeText(fs.readFileSync(file)));
    const cases = JSON.parse(
      execFileSync(python, [projectPath('test/can/peers/decode_dbc.py'), file], { stdio: 'pipe' }),
    );
    for (const { message, data, values } of cases) {
      const { signals } = decodeMessage(database.messageNamed(message), Buffer.from(data, 'hex'));
      // canmatrix reads what there is of a signal that hangs over the end of its message.
      expect(signals.map(({ signal: { name } }) => name).sort(), `${message} ${data}`).toEqual(
        Object.keys(values)
          .filter((name) => !warnings.join().includes(`${name} does not fit in the 8 bytes of ${message}`))
          .sort(),
      );
      for (const { signal, value } of signals) {
        const expected = Number(values[signal.name]);
        const tolerance = Math.abs(expected) * (signal.type === 'float' ? 1e-6 : 1e-12) + 1e-40;
        if (Number.isNaN(expected)) expect(value).toBeNaN();
        else
          expect(Math.abs(Number(value) - expected), `${message}.${signal.name} ${data}`).toBeLessThanOrEqual(
            tolerance,
          );
        compared++;
      }
    }
  }
  expect(compared).toBeGreaterThan(5000);
});
