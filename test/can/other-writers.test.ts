import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { BlfReader } from '../../src/hardware/buses/can/logs/blf.js';
import { LogReader } from '../../src/hardware/buses/can/logs/reader.js';
import { boot } from '../../src/index.js';
import { needsPrograms, needsPython, projectPath, scratch } from '../support/programs.js';
import { check } from '../support/property.js';

const CLASSIC = ['123#DEAD', '00000123#01', '1FFFFFFF#0011223344556677', '7FF#'];
const ALL = [...CLASSIC, '124#R', '125##1AABB', `126##0${'5A'.repeat(12)}`];
const logOf = (frames) => frames.map((frame, index) => `(1700000000.${index}00000) can0 ${frame}\n`).join('');

async function run(files, line) {
  const target = await boot({ image: scratch(files) });
  const { output } = await (await target.session()).run(line);
  await target.close();
  return output;
}

/** What another controller receives, each frame after its tenth of a second. */
async function played(content, count) {
  const output = await run({ log: content }, `can play can0 /log; can dump can1 -n ${count}`);
  return output.replace(/^\(\d+\.(\d)\d+\) can1/gm, '$1');
}

const expected = (frames) => frames.map((frame, index) => `${index} ${frame}\n`).join('');

function writtenByPython(context, frames, name) {
  const folder = scratch({ 'in.log': logOf(frames) });
  execFileSync(needsPython(context, 'can'), [projectPath('test/can/peers/write_log.py'), 'in.log', name], {
    cwd: folder,
  });
  return fs.readFileSync(path.join(folder, name));
}

test.for([
  ['out.blf', ALL],
  ['out.asc', ALL],
  ['out.trc', CLASSIC],
  ['out.log.gz', ALL],
])('%s, as python-can writes it, plays', async ([name, frames], context) => {
  expect(await played(writtenByPython(context, frames, name), frames.length)).toBe(expected(frames));
});

test.for(['-4', '-n', '-f', '-r'])('what log2asc %s writes plays', async (flag, context) => {
  needsPrograms(context, 'log2asc');
  expect(await played(execFileSync('log2asc', [flag, 'can0'], { input: logOf(ALL) }), ALL.length)).toBe(
    expected(ALL),
  );
});

test.for([
  [
    'ASC with a name that looks like an id',
    '0.013 1 ACC Rx d 2 01 02 Length = 120000 BitCount = 64 ID = 201',
    '0C9#0102',
  ],
  ['TRC 1.0', ';#\n 1) 1841 0300 2 01 02', '300#0102'],
  [
    'TRC 1.1',
    ';$FILEVERSION=1.1\n 1) 1.0 Warng FFFFFFFF 4 00 00 00 08 BUSHEAVY\n 2) 1.1 Rx 0100 3 RTR',
    '100#R3',
  ],
  ['TRC 1.3', ';$FILEVERSION=1.3\n 1) 1059.900 1 Rx 18EFC034 - 1 07', '18EFC034#07'],
  [
    'TRC 2.0',
    ';$FILEVERSION=2.0\n;$COLUMNS=N,O,T,I,d,l,D\n 1 1.0 ST Rx 00 00 00 08\n 2 1.1 FB 0500 Tx 2 01 02',
    '500##10102',
  ],
])('%s', async ([, log, frame]) => {
  expect(await played(log, 1)).toBe(`0 ${frame}\n`);
});

test('a compressed log that is cut short plays up to the cut, and says so', async (context) => {
  const many = Array.from(
    { length: 4000 },
    (_, index) => `(1.0) can0 123#${index.toString(16).padStart(8, '0')}\n`,
  );
  const play = (log) => run({ log }, 'can play can0 /log; can recv can1');
  expect(await play(gzipSync(many.join('')).subarray(0, 5000))).toBe(
    'can play: /log: the gzip data is damaged or cut short\n123#00000000\n',
  );
  expect(
    await run({ log: writtenByPython(context, ALL, 'out.blf').subarray(0, 200) }, 'can play can0 /log'),
  ).toBe('can play: /log: the BLF file is cut short\n');
});

test('a changed BLF or TRC file gives frames or errors, and nothing else', (context) => {
  const blf = writtenByPython(context, ALL, 'out.blf');
  const trc = writtenByPython(context, CLASSIC, 'out.trc');
  check(
    fc.property(fc.boolean(), fc.nat(), fc.nat(255), (isBlf, place, byte) => {
      const bytes = Buffer.from(isBlf ? blf : trc);
      bytes[bytes.length - 1 - (place % 240)] = byte;
      const reader = new (isBlf ? BlfReader : LogReader)('log');
      try {
        for (const entry of [...reader.read(bytes), ...reader.read(new Uint8Array())])
          expect(entry.frame ?? entry.reason).toBeDefined();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});

test('DBC attributes give long names and the frame format, and a text may have a line break', async () => {
  const dbc = `BO_ 301 Body: 8 ECU
 SG_ Door : 0|8@1+ (1,0) [0|0] "" ECU
BA_DEF_ BO_ "VFrameFormat" INT 0 15;
BA_ "VFrameFormat" BO_ 301 14;
BA_ "SystemMessageLongSymbol" BO_ 301 "Body_long";
BA_ "SystemSignalLongSymbol" SG_ 301 Door "Door_long";
VAL_ 301 Door 0 "shut
tight" 1 "open" ;
`;
  const frame = '12D##00100000000000000';
  const line = `can dbc /a.dbc; can encode Body_long Door_long=open; can encode Body Door=1; can decode ${frame}`;
  expect(await run({ 'a.dbc': dbc }, line)).toBe(`${frame}\n${frame}\nBody_long Door_long=open\n`);
});
