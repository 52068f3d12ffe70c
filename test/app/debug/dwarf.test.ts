import { execFileSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { framesAt } from '../../../src/app/debug/frames.js';
import { Inspector } from '../../../src/app/debug/inspector.js';
import { toolsByTarget } from '../../../src/app/debug/registry.js';
import { findPlace } from '../../../src/app/debug/stops/places.js';
import { Tools } from '../../../src/app/debug/tools.js';
import { decodeBody } from '../../../src/app/wasm/decode.js';
import { WasmModule } from '../../../src/app/wasm/module.js';
import { UserError } from '../../../src/base/errors.js';
import { startSystem } from '../../../src/system/system.js';
import { needsCompiler, runC } from '../../support/app.js';
import { needsPrograms, projectPath, scratch } from '../../support/programs.js';
import { check } from '../../support/property.js';

async function toolsFor(context, files, cflags) {
  needsCompiler(context);
  const { machine } = await startSystem({
    app: files.map((file) => projectPath('test/app/debug', file)),
    cflags,
  });
  onTestFinished(() => machine.close());
  return toolsByTarget.get(machine.target);
}

function ownOffsets({ module, layout }) {
  const bodies = module.bodies().filter((_, index) => !layout.functions[index][3]);
  return bodies.flatMap((body) => decodeBody(body).instructions.map(({ offset }) => offset));
}

function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [];
  }
}

for (const version of [4, 5]) {
  const cflags = `-gdwarf-${version}`;

  test(`DWARF ${version}: every instruction has the frames that llvm-symbolizer gives`, async (context) => {
    needsPrograms(context, 'llvm-symbolizer');
    const { built } = (await toolsFor(context, ['classes.cpp'], cflags)).app.program;
    const file = path.join(scratch({ 'app.wasm': built.module.bytes }), 'app.wasm');
    const offsets = ownOffsets(built);
    const answers = execFileSync(
      'llvm-symbolizer',
      [`--obj=${file}`, '--output-style=JSON', '--functions=short'],
      {
        input: offsets.map((offset) => `${offset}\n`).join(''),
        encoding: 'utf8',
        maxBuffer: 1 << 26,
      },
    );
    const expected = answers
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).Symbol);
    expect(expected.some((frames) => frames.length > 2)).toBe(true);
    offsets.forEach((offset, index) => {
      const frames = framesAt(built, [offset]);
      expect(frames.length).toBe(expected[index].length);
      expected[index].forEach(({ FunctionName, FileName, Line }, depth) => {
        if (FunctionName !== '' && Line > 0) expect(frames[depth].function.endsWith(FunctionName)).toBe(true);
        if (Line > 0) expect(frames[depth]).toMatchObject({ file: path.basename(FileName), line: Line });
      });
    });
  });

  test(`DWARF ${version}: damage loses names and lines, and breaks nothing`, async (context) => {
    const { app } = await toolsFor(context, ['variables.c', 'other.c'], cflags);
    const { built } = app.program;
    const offsets = ownOffsets(built).filter((_, index) => index % 8 === 0);
    const sections = built.module.sections
      .filter(({ name }) => name?.startsWith('.debug_'))
      .map((each) => each.open());
    const damage = fc.record({
      section: fc.constantFrom(...sections),
      // The application's own units come first.
      place: fc.nat(4000),
      byte: fc.oneof(fc.constantFrom(0, 0x80, 0xff), fc.nat(255)),
      count: fc.oneof(fc.constant(1), fc.nat(200)),
    });
    check(
      fc.property(fc.array(damage, { minLength: 1, maxLength: 4 }), (damages) => {
        const bytes = Uint8Array.from(built.module.bytes);
        for (const { section, place, byte, count } of damages) {
          const start = section.position + (place % (section.end - section.position));
          bytes.fill(byte, start, Math.min(start + count, section.end));
        }
        const program = Object.assign(Object.create(app.program), {
          built: { ...built, module: new WasmModule(bytes) },
        });
        const damaged = Object.assign(Object.create(app), { program, part: () => inspector });
        const inspector = new Inspector(damaged);
        const tools = new Tools(damaged);
        expect(framesAt(program.built, offsets).length).toBeGreaterThanOrEqual(offsets.length);
        const lines = [
          ...tools.printAll({}),
          ...tools.backtrace(app.tasks()[0], { showsLocals: true }),
          ...tools.allSymbols(false),
        ];
        for (const text of ['settings', '*head->next', 'grid[1]', '*opaque'])
          lines.push(...unlessRefused(() => tools.print(text, {})));
        for (const place of ['variables.c:78', 'Init']) unlessRefused(() => findPlace(inspector, place));
        expect(lines.join('')).not.toMatch(/[\0-\x1f]/);
      }),
      { numRuns: 150 },
    );
  });
}

test('any expression gives a value or a plain refusal', async (context) => {
  const tools = await toolsFor(context, ['variables.c', 'other.c'], '-gdwarf-4');
  const token = fc.constantFrom(
    ...[
      'settings',
      'head',
      'grid',
      'samples',
      'precise',
      'hostile',
      'anything',
      'halve',
      'own',
      'OFF',
      'other.c::',
    ],
    ...[
      '.flags',
      '.label',
      '.wide',
      '->next',
      '.filter',
      '[',
      ']',
      '[1]',
      '(',
      ')',
      '*',
      '&',
      '-',
      '@',
      ' = ',
      '{',
      '}',
      ',',
    ],
    ...[
      '0',
      '08',
      '4294967295',
      '0x70000000',
      '1e400',
      "'a'",
      '"',
      '(char *)',
      '(struct node **)',
      '|',
      '\x1b',
      'é',
    ],
  );
  check(
    fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
      const lines = unlessRefused(() => tools.print(tokens.join(''), {}));
      expect(lines.length).toBeLessThan(3000);
      expect(lines.join('')).not.toMatch(/[\0-\x1f]/);
    }),
    { numRuns: 3000 },
  );
});

test.for([
  ['result = 100 / zero;', 'division by zero'],
  ['result = (-2147483647 - 1 + zero) / (zero - 1);', 'division of the most negative number by -1'],
  ['if (!zero) __builtin_trap();', 'trap: __builtin_trap()'],
])('a trap says what happened: %s', ([statement, cause], context) => {
  const source = `volatile int zero, result;\nstatic rtems_task Init(rtems_task_argument argument) {\n${statement}\nexit(0); }`;
  const { stderr } = runC(context, source);
  expect(stderr).toContain(`fatal error in task UI1: ${cause}`);
  expect(stderr).toContain('\n  in Init at app.c:4\n');
});

test('a fault in the library names the function that the application called', (context) => {
  const source = `#include <string.h>\nchar *volatile text;\nstatic rtems_task Init(rtems_task_argument argument) {\nexit(strspn(text, "ab")); }`;
  expect(runC(context, source).stderr).toMatch(/a null pointer\n {2}in strspn\n {2}in Init at app.c:5\n$/);
});

test('without optimisation every local has its value, in each frame', (context) => {
  const source = `static void inner(double ratio, const char *text) {
  for (int turn = 7;; turn++) {
    rtems_task_wake_after(1);
  }
}
static rtems_task Init(rtems_task_argument argument) {
  short row[3] = {1, 2, 3};
  inner(0.5, "here");
}`;
  const { stdout } = runC(
    context,
    source,
    '--cflags=-O0',
    '-c',
    'clock tick 2; task bt -l UI1; print -t UI1 row[1] = 9; print -t UI1 row',
  );
  expect(stdout).toMatch(/turn = 9\n +ratio = 0.5\n +text = \w+ "here"\n.*Init.*\n.*\n +row = {1, 2, 3}\n/);
  expect(stdout).toContain('row = {1, 9, 3}');
});
