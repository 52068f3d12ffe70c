import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { needsCompiler, SETUP } from '../support/app.js';
import { needsPrograms, scratch, virtems } from '../support/programs.js';

const SOURCE = `${SETUP}int sign(int value)
{
  if (value < 0)
    return -1;
  return 1;
}
void unused(void) {}
static rtems_task Init(rtems_task_argument argument)
{
  const char *word = *(const char **) argument;
  for (int count = 0; count < 3; count++)
    sign(atoi(word));
  assert(word[0] != '0');
  exit(0);
  puts("never");
}
`;

function cover(context, args: string, files = {}) {
  needsCompiler(context);
  const cwd = scratch({ 'app.c': SOURCE, ...files });
  const { status, stderr } = virtems([...args.split(' '), '--coverage', 'lcov.info'], { cwd });
  const records = fs.readFileSync(path.join(cwd, 'lcov.info'), 'utf8').split('end_of_record');
  return { cwd, status, stderr, lines: records.find((record) => record.includes('/app.c\n'))?.split('\n') };
}

test('counts lines, functions and branches, in a form that genhtml reads', (context) => {
  const { cwd, status, lines } = cover(context, 'run --app app.c --bootargs 5');
  expect(status).toBe(0);
  expect(lines).toEqual(
    expect.arrayContaining([
      ...['DA:4,3', 'DA:5,0', 'DA:6,3', 'DA:8,0', 'DA:12,4', 'DA:13,3', 'DA:15,1'],
      ...['FNDA:3,sign', 'FNDA:0,unused', 'BRDA:4,0,0,0', 'BRDA:4,0,1,3'],
    ]),
  );
  needsPrograms(context, 'genhtml');
  expect(
    execFileSync('genhtml', ['--branch-coverage', '-o', 'html', 'lcov.info'], { cwd, encoding: 'utf8' }),
  ).toMatch(/lines\.+: \d/);
});

test('counts up to a fault', (context) => {
  const { status, lines } = cover(context, 'run --app app.c --bootargs 0');
  expect([status, lines]).toEqual([1, expect.arrayContaining(['DA:14,1', 'DA:15,0'])]);
});

test('sums over the transcripts of a test run, and over resets', (context) => {
  const transcript = (word: string, line: string) =>
    `@options --app app.c --bootargs=${word}\nTLNT [/] # ${line}\n`;
  const files = {
    'a.txt': transcript('-1', 'cd /'),
    'b.txt': transcript('1', 'cd /'),
    'plain.txt': 'TLNT [/] # cd /\n',
  };
  expect(cover(context, 'test a.txt b.txt plain.txt', files)).toMatchObject({
    status: 0,
    lines: expect.arrayContaining(['DA:4,6', 'DA:5,3', 'DA:6,3']),
  });
  expect(cover(context, 'run --app app.c --bootargs 1 s.sh', { 's.sh': 'reset\npwd\n' }).lines).toContain(
    'FNDA:2,Init',
  );
});

test('a file that was built with no counters is refused', (context) => {
  needsCompiler(context);
  const cwd = scratch({ 'app.c': SOURCE });
  virtems(['build', '-o', 'app.wasm', 'app.c'], { cwd });
  expect(virtems(['run', '--coverage', 'lcov.info', '--app', 'app.wasm'], { cwd })).toMatchObject({
    status: 2,
    stderr: 'virtems: app.wasm: it has no counters; build it with --coverage\n',
  });
});
