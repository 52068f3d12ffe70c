import { expect, test } from 'vitest';
import { needsCompiler } from '../../support/app.js';
import { projectPath, virtems } from '../../support/programs.js';

const STOPS = 6000;
const lines = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => `break busy.c:${first + index}`);
const goOn = (count) => Array(count).fill('continue -w');

const scripts = {
  'at every line of the tasks': [...lines(40, 70), 'break mix', ...goOn(STOPS)],
  "in a timer's routine and a signal's handler": ['break expire', 'break signalled', ...goOn(STOPS)],
  'at each change of a variable': ['watch shared', ...goOn(STOPS)],
  'at breakpoints that come and go': [
    ...lines(40, 70).flatMap((line) => [
      line,
      'break mix',
      ...goOn(5),
      'task bt -l',
      'break delete all',
      'pause 1',
    ]),
    ...goOn(1),
  ],
  'after each tick': [...Array(60).fill('pause 1'), ...goOn(1)],
};

function run(script, options) {
  const { stdout, stderr } = virtems(['run', '--app', 'busy.c', '--speed', '1M', ...options, '-'], {
    cwd: projectPath('test/app/debug'),
    input: script.join('\n'),
    maxBuffer: 1 << 26,
  });
  return {
    digest: /digest .*/.exec(stdout)?.[0],
    stops: `${stdout}${stderr}`.match(/virtems: (breakpoint|watch)|stopped at/g) ?? [],
  };
}

for (const processors of [1, 2]) {
  const options = [`-DCONFIGURE_MAXIMUM_PROCESSORS=${processors}`];
  let plain;
  for (const [name, script] of Object.entries(scripts)) {
    test(`on ${processors} processor(s), stopping ${name} does not change the run`, (context) => {
      needsCompiler(context);
      plain ??= run(goOn(1), options).digest;
      const { digest, stops } = run(script, options);
      expect(plain).toMatch(/^digest \w{8} after/);
      expect(stops.length).toBeGreaterThan(10);
      expect(digest).toBe(plain);
    });
  }
}
