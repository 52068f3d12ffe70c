import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { boot } from '../../src/index.js';
import { needsCompiler, runC, SETUP } from '../support/app.js';
import { projectPath, scratch, virtems } from '../support/programs.js';

const BUGS = projectPath('test/app/sanitizer/bugs.c');
const lines = fs.readFileSync(BUGS, 'utf8').split('\n');
const lineOf = (name: string) =>
  1 + lines.findIndex((line) => /\/\* (.*) \*\//.exec(line)?.[1].split(', ').includes(name));

async function reportOf(context, bootargs: string): Promise<string> {
  needsCompiler(context);
  const warnings: string[] = [];
  const target = await boot({
    app: BUGS,
    cflags: '-w',
    sanitize: true,
    bootargs,
    warn: (text) => warnings.push(text),
  });
  onTestFinished(() => target.close());
  await (await target.session()).run('sleep 1');
  return warnings.join('\n');
}

test.for(
  Object.entries({
    stack: /task UI1: stack overrun: write of 1 byte .* just past the end of 'local', which has 8 bytes/,
    global: /global overrun: write .* just past the end of 'counts', which has 32 bytes/,
    heap: /heap overrun: write .* a block of 8 bytes[^]*allocated by task UI1\n {2}in misuse_memory/,
    'before-global': /read .* 1 byte before 'counts'/,
    'before-stack': /read .* 1 byte before 'local'/,
    'before-heap': /read .* 1 byte before a block/,
    constant: /past the end of 'digits'/,
    data: /past the end of 'weights'/,
    strcpy: /stack overrun/,
    sprintf: /heap overrun: write of 11 bytes/,
    memset: /heap overrun: write of 9 bytes/,
    inside: /invalid free: .* 4 bytes into a block/,
    realloc: /use after free: write/,
    reused: /use after free: read[^]*freed by task UI1[^]*allocated by task UI1/,
    twice: /double free[^]*freed by[^]*allocated by/,
    add: /signed overflow: 2147483647 \+ 8 does not fit 'int'/,
    wide: /4611686014132420609 \* 8 does not fit 'long long'/,
    shift: /a shift of 'int' by 32 bits/,
    divide: /division by zero/,
    index: /index 8 is out of bounds/,
    float: /4294967294 does not fit 'short'/,
    align: /misaligned for 'int'/,
    queue: /message buffer too small: .* 16 bytes, .* 'message', which has 4 bytes/,
    timer: /rtems_semaphore_obtain may wait/,
    mutex: /it ends while it holds mutex TEST/,
    deleted: /task HOLD is deleted while it holds mutex TEST[^]*obtained by task HOLD/,
    'posix-mutex': /it ends while it holds mutex lock/,
  }),
)('finds %s, and names its line', async ([name, pattern], context) => {
  const report = await reportOf(context, name);
  expect(report).toMatch(pattern);
  expect(report).toMatch(new RegExp(`bugs\\.c:${lineOf(name)}\\b`));
});

test('accuses no sound code, after a longjmp either', async (context) => {
  expect(await reportOf(context, 'none')).toBe('');
});

test('freed blocks that are held back do not make the heap run out, or show in its figures', (context) => {
  const source = `#include <rtems/libcsupport.h>
    static rtems_task Init(rtems_task_argument argument) {
      size_t room = malloc_free_space();
      for (int count = 0; count < 100; count++) { void *block = malloc(room / 20); assert(block); free(block); }
      void *most = malloc(room - 1024);
      assert(most);
      free(most);
      exit(malloc_free_space() != room);
    }`;
  expect(runC(context, source, '--sanitize')).toMatchObject({ status: 0, stderr: '' });
});

test('C++ unwinds through guarded frames, and a stale object is found', (context) => {
  needsCompiler(context);
  const source = `#include <cstdio>
    #include <string>
    #include <vector>
    [[gnu::noinline]] void fail(int code) { char text[4]; std::snprintf(text, 4, "%d", code); throw std::string(text); }
    [[gnu::noinline]] void print(const std::string &text) { char line[200] = {}; text.copy(line, 9); std::puts(line); }
    int main() {
      try { fail(7); } catch (const std::string &text) { print(text); }
      std::vector<int> values{1};
      int &first = values[0];
      values.resize(100);
      return first;
    }`;
  const cwd = scratch({ 'app.cpp': source });
  expect(
    virtems(['run', '--sanitize', '--coverage', 'lcov.info', '--app', 'app.cpp'], { cwd }),
  ).toMatchObject({
    stdout: '7\n',
    stderr: expect.stringMatching(/use after free: .*\n {2}in main at app.cpp:11/),
  });
  expect(fs.readFileSync(path.join(cwd, 'lcov.info'), 'utf8')).toContain('DA:7,1\n');
});

test('a built file keeps its checks, and one built without them gets what is possible', (context) => {
  needsCompiler(context);
  const source =
    'static rtems_task Init(rtems_task_argument a) { volatile char *p = malloc(4); exit(p[4]); }';
  const cwd = scratch({ 'app.c': SETUP + source });
  const run = (line: string) => virtems(line.split(' '), { cwd });
  run('cc -fsanitize=address -c app.c');
  run('cc -fsanitize=address app.o -o checked.wasm');
  expect(run('run --app checked.wasm').stderr).toMatch(/^virtems: fatal error in task UI1: heap overrun/);
  run('build -o plain.wasm app.c');
  expect(run('run --app plain.wasm').stderr).toBe('');
  expect(run('run --sanitize --app plain.wasm').stderr).toMatch(
    /plain.wasm was built without --sanitize[^]*heap overrun/,
  );
});
