import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { needsCompiler } from '../support/app.js';
import { projectPath } from '../support/programs.js';
import { expectFailure, expectNoFailure } from './support.js';

const EXAMPLES = {
  'check-then-act': [1, /every task waits/],
  'double-buffer': [2, /"x == y" failed/],
  'free-list': [1, /"!is_taken.*" failed/],
  'interrupts-off': [1, /"buffers\[0\] != buffers\[1\]" failed/],
  'lost-wake-up': [1, /has not ended by tick[^]*CLNT waits for condition variable/],
  'missed-period': [1, /task CTRL: it has missed period CTRL/],
  neighbours: [1, /"flags.alarm == wanted" failed/],
  'nested-scratch': [2, /"\*buffer == value" failed/],
  'priority-inversion': [1, /the watchdog has expired/],
  'ring-buffer': [1, /"slots.* == item" failed/],
  'stale-pointer': [1, /use after free/, '--sanitize'],
  'time-goes-back': [1, /"now >= before" failed/],
  transfer: [1, /deadlock: it asks for mutex/],
};
const CONFORMANCE = {
  'lock-order': [1, /HIGH waits for semaphore BUS/],
  'lost-update': [1, /"counter == 6" failed/],
  'torn-read': [1, /"sum == 0" failed/],
};

describe.for([
  ['examples/races', EXAMPLES],
  ['test/conformance/c/races', CONFORMANCE],
])('%s', { timeout: 180_000 }, ([folder, programs]) => {
  const cwd = projectPath(folder);

  test('has a case for each program', () => {
    const names = fs.readdirSync(cwd).filter((name) => name.endsWith('.c'));
    expect(names).toEqual(Object.keys(programs).map((name) => `${name}.c`));
  });

  test.for(Object.entries(programs))('%s', ([name, [preemptions, cause, ...flags]], context) => {
    needsCompiler(context);
    const args = ['--app', `${name}.c`, ...flags];
    expect(expectFailure(args, cause, cwd)).toContain(`with ${preemptions} preemption`);
    expectNoFailure([...args, '-D', 'FIXED'], cwd);
  });
});
