import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { needsCompiler, runC, testFolder } from '../../support/app.js';
import { needsPrograms, projectPath, scratch, virtems } from '../../support/programs.js';

const LARGE_OUTPUT = { encoding: 'utf8', maxBuffer: 1 << 26 } as const;

describe("prints what the host's library prints", () => {
  const folder = projectPath('test/app/libc/portable');
  for (const name of fs.readdirSync(folder)) {
    test(name, (context) => {
      const compiler = name.endsWith('.cpp') ? 'g++' : 'gcc';
      needsCompiler(context);
      needsPrograms(context, compiler);
      const native = path.join(scratch(), 'native');
      execFileSync(compiler, ['-w', path.join(folder, name), '-lm', '-o', native]);
      const expected = execFileSync(native, LARGE_OUTPUT).split('\n');

      const { status, stdout, stderr } = virtems(['run', '--app', name], { cwd: folder, ...LARGE_OUTPUT });
      const differences = stdout
        .split('\n')
        .flatMap((line, index) => (line === expected[index] ? [] : [[line, expected[index]]]));
      expect({ status, stderr, differences: differences.slice(0, 3) }).toEqual({
        status: 0,
        stderr: '',
        differences: [],
      });
      expect(stdout.split('\n').length).toBe(expected.length);
    });
  }
});

describe('behaves as on RTEMS', () => testFolder('test/app/libc/rtems'));

describe('halts the application', () => {
  const init = (body) =>
    `#include <string.h>\nstatic rtems_task Init(rtems_task_argument argument) {\n${body}\n}`;

  test.for([
    ['a failed assertion', 'assert(argument == 12345);', /argument == 12345[^]*app\.c.*4/],
    ['abort', 'abort();', /abort was called/],
    [
      'a second free',
      'void *volatile block = malloc(8); free(block); free(block);',
      /free of 0x\w+, which is not allocated/,
    ],
    ['a null stream', 'FILE *volatile none = NULL; fputs("text", none);', /null pointer/],
  ])('at %s', ([, body, cause], context) => {
    const { status, stderr } = runC(context, init(body));
    expect(stderr).toMatch(cause);
    expect(status).not.toBe(0);
  });

  test('at an uncaught exception, and says where it was thrown', (context) => {
    needsCompiler(context);
    const source = `#include "${projectPath('test/app/libc/main.h')}"
      #include <stdexcept>
      __attribute__((noinline)) static void calibrate() { throw std::runtime_error("no sensor"); }
      static void run() { std::logic_error cleaned_up("x"); calibrate(); }`;
    const { status, stderr } = virtems(['run', '--app', 'app.cpp'], { cwd: scratch({ 'app.cpp': source }) });
    expect(stderr).toMatch(
      /uncaught exception of type std::runtime_error: no sensor[^]*thrown in:\n.*calibrate/,
    );
    expect(status).not.toBe(0);
  });
});
