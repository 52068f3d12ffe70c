import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { compilerFlags, isCxx, isSource } from '../../../src/app/build/flags.js';
import { writePrototypes } from '../../../src/app/build/prototypes.js';
import { findToolchain, runTool } from '../../../src/app/build/toolchain.js';
import { needsCompiler, runC, SETUP } from '../../support/app.js';
import { launcher, needsPrograms, projectPath, scratch, virtems } from '../../support/programs.js';

const INIT = 'static rtems_task Init(rtems_task_argument argument)';
const PROJECT = {
  'init.c': `${SETUP}#include "greeting.h"\nint twice(int);\n${INIT} { printf(GREETING " %d\\n", twice(21)); exit(0); }\n`,
  'include/greeting.h': '#define GREETING "hello"\n',
  'twice.c': 'int twice(int value) { return 2 * value; }\n',
};

/** A folder with the project in it, and `virtems` on the PATH. */
function project(context, files = {}) {
  needsCompiler(context);
  const cwd = scratch({
    ...PROJECT,
    ...files,
    'bin/virtems': `#!/bin/sh\nexec '${process.execPath}' '${launcher}' "$@"\n`,
  });
  fs.chmodSync(path.join(cwd, 'bin/virtems'), 0o755);
  const env = { ...process.env, PATH: `${cwd}/bin:${process.env.PATH}`, CC: 'virtems cc' };
  return {
    cwd,
    sh: (line) => execFileSync('sh', ['-ec', line], { cwd, env, encoding: 'utf8', stdio: 'pipe' }),
  };
}

test('a change to a header is noticed, and an unchanged build is not made again', (context) => {
  const { cwd, sh } = project(context, {
    'bin/clang': `#!/bin/sh\necho >> compiled\nexec ${findToolchainFor(context)} "$@"\n`,
  });
  const line = 'chmod +x bin/clang; virtems run --app init.c twice.c -I include';
  expect(sh(line)).toBe('hello 42\n');
  expect(
    sh(`rm compiled; touch include/greeting.h; virtems run --app init.c twice.c -I include; ls`),
  ).not.toContain('compiled');
  fs.writeFileSync(path.join(cwd, 'include/greeting.h'), '#define GREETING "howdy"\n');
  expect(sh('virtems run --app init.c --app twice.c -I include')).toBe('howdy 42\n');
});

function findToolchainFor(context) {
  needsCompiler(context);
  return findToolchain().clang;
}

test("make needs only CC, with the host's ar and a board's flags", (context) => {
  needsPrograms(context, 'make', 'ar');
  const { cwd, sh } = project(context, {
    Makefile: `CFLAGS = -Iinclude -mcpu=cortex-m7 -mthumb -qrtems -B /opt/bsp -MMD -MP -Os
app.exe: init.o libtwice.a ; $(CC) $(CFLAGS) -Wl,--gc-sections -o $@ init.o -L. -ltwice -lm -lrtemscpu
libtwice.a: twice.o ; ar rcs $@ $^
`,
  });
  expect(sh('make -s; virtems run --app app.exe')).toBe('hello 42\n');
  expect(fs.readFileSync(path.join(cwd, 'init.d'), 'utf8')).toMatch(
    /^init\.o: init\.c [^]*include\/greeting\.h/,
  );
  expect(sh('virtems run --app init.o libtwice.a')).toBe('hello 42\n');
});

test('CMake needs only CC', (context) => {
  needsPrograms(context, 'cmake', 'make');
  const { sh } = project(context, {
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.13)
      project(app C)
      include_directories(include)
      add_library(twice twice.c)
      add_executable(app init.c)
      target_link_libraries(app twice)`,
  });
  expect(sh('cmake -B out >&2; cmake --build out >&2; virtems run --app out/app')).toBe('hello 42\n');
});

test("the logger example's Makefile works", (context) => {
  needsPrograms(context, 'make');
  const { cwd, sh } = project(context);
  fs.cpSync(projectPath('examples/logger'), cwd, { recursive: true });
  expect(sh('make -s; virtems run --app logger.exe -c "note hi\ncat /events.log"')).toBe('    0 hi\n');
});

test("a compiler's error, a missing function and a missing compiler give status 2", (context) => {
  expect(runC(context, `${INIT} { oops; }`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^app\.c:2:\d+: error: .*'oops'/),
  });
  expect(runC(context, `int frobnicate(void); ${INIT} { frobnicate(); }`)).toMatchObject({
    status: 2,
    stderr: "app.c: undefined reference to 'frobnicate': it is neither in the application nor in virtems\n",
  });
  const { status, stderr } = virtems(['run', '--app', 'init.c'], {
    cwd: scratch(PROJECT),
    env: { PATH: '' },
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/needs a compiler, and clang is missing\. To install it:\n {2}\S/);
});

test.for([
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
])('sources and headers in %s give the same program', ([, save], context) => {
  const { sh } = project(context, {
    'init.c': save(PROJECT['init.c'].replace(' %d', ' %d°')),
    'include/greeting.h': save('#define GREETING "grüß"\n'),
  });
  expect(sh('virtems run --app init.c twice.c -I include')).toBe('grüß 42°\n');
});

test('our own C has no warning', async (context) => {
  needsCompiler(context);
  const toolchain = findToolchain();
  writePrototypes();
  const files = ['runtime/src', 'examples'].flatMap((folder) =>
    fs
      .readdirSync(projectPath(folder), { recursive: true })
      .filter(isSource)
      .map((name) => projectPath(folder, name)),
  );
  const check = (file) => {
    const flags = compilerFlags(toolchain, isCxx(file)).map((flag, index, all) =>
      flag === '-isystem' && !all[index + 1].includes('c++') ? '-I' : flag,
    );
    return runTool(toolchain.clang, [...flags, '-Wall', '-Wextra', '-Werror', '-fsyntax-only', file]);
  };
  expect((await Promise.all(files.map(check))).map(({ messages }) => messages).join('')).toBe('');
});

test('a function that two files declare differently is still called', (context) => {
  const { sh } = project(context, {
    'twice.c': 'long long twice(int value, int more) { return 2 * value + more; }\n',
  });
  expect(sh('virtems run --app init.c twice.c -I include 2>&1')).toMatch(/mismatch: twice[^]*\nhello 42\n$/);
});
