import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { parseFeed } from '../../src/hardware/outside/feed.js';
import { check } from '../support/property.js';

const quantity = (name) => ({ name, min: -55, max: 2000, get: () => 0, set: () => {} });

/** Each row's time in seconds, and its values. */
function read(text, names = ['temperature']) {
  const job = parseFeed(text, 'f.csv', names.map(quantity));
  let step = job.next();
  while (!step.done) step = job.next();
  const { timesNs, columns } = step.value;
  return timesNs.map((ns, row) => [ns / 1e9, ...columns.map(({ values }) => values[row])]);
}

test.for([
  ['a header', 'time,temperature\n0,21\n1.5,-3.5\n'],
  ['no header', '0,21\n1.5,-3.5'],
  ['spaces', '0   21\n 1.5 -3.5\n'],
  ['semicolons and decimal commas', 'sep=;\nTime;Temperature (°C)\n0;21\n1,5;-3,5\n'],
  ['quotes', '"time","temperature"\n"0","21"\n"1,5","-3,5"\n'],
  ['a title, comments and empty rows', 'Oven log, March\n\ntime,temperature\n# start\n0,21\n,\n1.5,-3.5\n'],
  ['a unit in the header', 'time_ms\tvalue\n0\t21\n1500\t-3.5\n'],
  ['a row of units', 'time,temperature\nms,°C\n0,21\n1500,-3.5\n'],
  ['units in the cells', '0s,21\n1500 ms,-3.5\n'],
  ['other columns, in any order', 'id,temperature,note,time\n7,21,ok,0\n8,-3.5,"a, b",1.5\n'],
  ['times of day', 'time,temperature\n13:59:59,21\n14:00:00.5,-3.5\n'],
  ['ISO dates', 'timestamp,temperature\n2024-02-29T23:59:59Z,21\n2024-03-01 00:00:00.500,-3.5\n'],
  ['seconds since 1970', 'time,temperature\n1700000000,21\n1700000001.5,-3.5\n'],
])('reads a file with %s', ([, text]) => {
  expect(read(text)).toEqual([
    [0, 21],
    [1.5, -3.5],
  ]);
});

test('reads several quantities, and an empty cell changes nothing', () => {
  expect(read('t,pressure,temperature\n1,,20\n2,990,', ['temperature', 'pressure'])).toEqual([
    [1, 20, NaN],
    [2, NaN, 990],
  ]);
});

test.for([
  ['', 'f.csv: no line has a time and a value'],
  ['time,a,b\n0,1,2', 'f.csv:1: expected a header with time and temperature'],
  ['time,temperature\n0,21,5', 'f.csv:2: expected 2 cells, not 3'],
  ['time,temperature\nnoon,21', 'f.csv:2: "noon" is not a time'],
  ['0,warm\n1,21', 'f.csv:1: "warm" is not a number'],
  ['time,temperature\n#VALUE!,21', 'f.csv:2: "#VALUE!" is not a time'],
  ['time,temperature\n0,\n1,', 'f.csv: the column of temperature has no values'],
  ['2,21\n1,22', 'f.csv:2: the time 1 is before'],
  ['0,21\n1,"1,234"', 'f.csv:2: "1,234" is not a number'],
  ['0,21\n1,-60', 'f.csv:2: temperature -60 is outside -55 to 2000'],
])('refuses %j', ([text, message]) => {
  expect(() => read(text)).toThrow(message);
});

test('any text gives rising times or an error with its place', () => {
  const pieces = ['time', 'temperature', ',', ';', '"', '\n', ' ', '0', '1.5', '-', 'ms', '1e308', ':', '#'];
  check(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30 }), (words) => {
      try {
        const times = read(words.join('')).map(([time]) => time);
        expect(times.every((time, row) => Number.isFinite(time) && time >= (times[row - 1] ?? 0))).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 2000 },
  );
});
