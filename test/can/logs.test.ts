import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatFrame } from '../../src/hardware/buses/can/frame-text.js';
import { LogReader } from '../../src/hardware/buses/can/logs/reader.js';
import {
  needsPrograms,
  needsPublic,
  needsPython,
  projectPath,
  scratch,
  virtems,
} from '../support/programs.js';
import { check } from '../support/property.js';
import { mutations } from './generators.js';

function readLog(content, pieceBytes = 4096) {
  const bytes = Buffer.from(content);
  const reader = new LogReader('log');
  const results = [];
  for (let at = 0; at < bytes.length; at += pieceBytes)
    results.push(...reader.read(bytes.subarray(at, at + pieceBytes)));
  return [...results, ...reader.read(new Uint8Array())];
}

const secondsOf = (time) => time && time.seconds + time.nanoseconds / 1e9;

/** Each frame as `SECONDS FRAME`, and each bad line as its message. */
const summarise = (content, pieceBytes?) =>
  readLog(content, pieceBytes).map(
    (entry) => entry.message ?? `${secondsOf(entry.time) ?? '-'} ${formatFrame(entry.frame)}`,
  );

const play = (files, line) => virtems(['run', '--image', scratch(files), '-c', line]);

const CANDUMP = `# a comment
(1.500000) can0 123#DEAD
(2.000000) can0 123##5AABB R
  can0  123   [2]  DE AD
 (000.250000)  can0  12345678   [1]  41                        'A'
  can0  TX B -  123  [02]  AA BB
  can0  123   [4]  remote request
  can0  123   [1]  10000001
 (1970-01-01 00:01:00.5)  can0  123   [0]
  vcan0 20000004 [8] 00 00 00 00 00 00 00 00 ERRORFRAME
	controller-problem{rx-overflow}
can0 7FF#
`;

const ASC = `date Mon Jan 1 00:00:00.000 2024
base hex
Begin Triggerblock Mon Jan 1 00:00:00.000 2024
   0.000000 Start of measurement
   1.000000 1  1Ax  Rx   d 2 0A FF  Length = 0 BitCount = 0 ID = 26x
   1.500000 1  Statistic: D 0 R 0 XD 0 XR 0 E 0 O 0 B 0.00%
   2.000000 1  Engine  TxRq d 1 01  Length = 0 BitCount = 0 ID = 256
   2,250000 1  Engine  Tx   d 1 01  Length = 0 BitCount = 0 ID = 256
   3.000000 CANFD 1 Rx 123 Name 1 0 9 12 01 02 03 04 05 06 07 08 09 0a 0b 0c 0 0 3000 0 0 0 0 0
   4.000000 CANFD 1 Rx 123 0 0 1 1 01 0 0 200000 0 0 0 0 0
   5.000000 1  ErrorFrame
End TriggerBlock
`;

describe('reading', () => {
  test("candump's forms", () => {
    expect(summarise(CANDUMP)).toEqual([
      '1.5 123#DEAD',
      '2 123##1AABB',
      '- 123#DEAD',
      '0.25 12345678#41',
      '- 123##1AABB',
      '- 123#R4',
      '- 123#81',
      '60.5 123#',
      '- 20000004#0000000000000000',
      '- 7FF#',
    ]);
  });

  test('ASC, whose times are absolute when the header does not say', () => {
    expect(summarise(ASC)).toEqual([
      '1 0000001A#0AFF',
      '2.25 100#01',
      '3 123##10102030405060708090A0B0C',
      '4 123#01',
      '5 20000080#0000000000000000',
    ]);
  });

  test('ASC in decimal, with relative times that other events count in', () => {
    const log = 'base dec timestamps relative\n1.0 1 256 Rx d 1 255\n0.5 CAN 1 Status:x\n0.25 1 16 Rx r 2\n';
    expect(summarise(log)).toEqual(['1 100#FF', '1.75 010#R2']);
  });

  test('a bad line is named, and reading goes on', () => {
    expect(summarise(`hello\n(x) can0 123#\ncan0 123 [3] 00\n${'a'.repeat(100_000)}\ncan0 001#`)).toEqual([
      "log:1: 'hello' is not a frame in candump's log or screen form",
      "log:2: time 'x' is not a number of seconds",
      'log:3: the length is 3 but the data has 1 byte',
      'log:4: the line is longer than 16384 characters',
      '- 001#',
    ]);
  });

  test('neither the encoding, the line ends nor the size of the pieces matters', () => {
    const log = `${CANDUMP}bad\n`;
    const ends = fc.constantFrom('\n', '\r\n', '\r');
    check(
      fc.property(
        ends,
        fc.constantFrom('utf8', 'utf16le'),
        fc.integer({ min: 4, max: 99 }),
        (end, encoding, size) => {
          expect(summarise(Buffer.from(`\ufeff${log.replaceAll('\n', end)}`, encoding), size)).toEqual(
            summarise(log),
          );
        },
      ),
    );
  });

  test('damage gives bad lines, or frames that can be written and read again', () => {
    check(
      fc.property(fc.constantFrom(CANDUMP, ASC).chain(mutations), (log) => {
        for (const { frame, message } of readLog(log)) {
          if (message) expect(message).toMatch(/^log:\d+: [^\n]+$/);
          else expect(readLog(`can0 ${formatFrame(frame)}`)[0].frame).toEqual(frame);
        }
      }),
      { numRuns: 300 },
    );
  });
});

describe('playing', () => {
  const gapsMs = (stdout) => {
    const times = Array.from(stdout.matchAll(/\((.*)\)/g), ([, time]) => Number(time) * 1000);
    return times.slice(1).map((time, index) => Math.round(time - times[index]));
  };
  const log = '(10.0) a 001#\n(10.5) b 002#\n(3.0) a 003#\n(3.1) a 004#\n';

  test.each([
    ['', [500, 0, 100]],
    ['--speed 2', [250, 0, 50]],
    ['--no-timing', [0, 0, 0]],
    ['--channel a', [0, 100]],
    ['--delta', [10_500, 3000, 3100]],
  ])('keeps the gaps with "%s"', (options, gaps) => {
    expect(gapsMs(play({ log }, `can play can0 /log ${options}; can dump can1 -t 1`).stdout)).toEqual(gaps);
  });

  test('a file with no good line fails, and only its first faults are shown', () => {
    const { stdout, status } = play({ junk: 'junk\n'.repeat(500) }, 'can play can0 /junk');
    expect(stdout.split('\n')).toHaveLength(103);
    expect(stdout).toContain('0 frames played, 500 bad lines skipped');
    expect(status).toBe(1);
  });

  test('can-utils reads what is dumped', (context) => {
    needsPrograms(context, 'log2long');
    const sent = ['123#DEAD', '12345678#R', '123##1AABB', '7FF#'];
    const { stdout } = play(
      { log: sent.map((frame) => `can0 ${frame}\n`).join('') },
      'can play can0 /log; can dump can1 -n 4',
    );
    const shown = readLog(execFileSync('log2long', { input: stdout }));
    // The screen form has no place for the flags of CAN FD.
    expect(shown.map(({ frame }) => formatFrame(frame))).toEqual(sent.with(2, '123##0AABB'));
  });
});

describe("other people's logs", () => {
  const filesIn = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));
  const publicLogs = (context) => ['asc', 'candump'].flatMap((kind) => filesIn(needsPublic(context, kind)));

  test('all play, and arrive as they were read', (context) => {
    for (const file of publicLogs(context)) {
      const frames = readLog(fs.readFileSync(file)).map(({ frame }) => formatFrame(frame));
      const line = `can play can0 /${path.basename(file)} && can stop can0 && can dump can1 -t 1`;
      const { stdout } = virtems(['run', '--image', path.dirname(file), '-c', line]);
      const arrived = stdout
        .trimEnd()
        .split('\n')
        .map((logged) => logged.split(' ')[2]);
      expect(arrived, file).toEqual(frames.filter((frame) => !/^2\w{7}#/.test(frame)));
    }
  });

  test('read as python-can reads them', (context) => {
    const python = needsPython(context, 'can');
    // python-can takes neither the screen form nor comments.
    for (const file of publicLogs(context).filter((name) => !name.includes('screen-format'))) {
      const text = fs.readFileSync(file, 'utf8');
      const name = path.basename(file);
      const copy = path.join(scratch({ [name]: text.replace(/^#.*\n/gm, '') }), name);
      const theirs = JSON.parse(execFileSync(python, [projectPath('test/can/peers/read_log.py'), copy]));
      const ours = readLog(text).map(({ frame: { error, id, extended, remote, fd, data }, time }) => {
        const microseconds = time.seconds * 1e6 + time.nanoseconds / 1000;
        return error
          ? { error }
          : { id, extended, remote, fd, data: Buffer.from(data).toString('hex'), microseconds };
      });
      expect(ours, file).toEqual(theirs);
    }
  });
});
