import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LINK_BASE, readBuilt, writeBuilt } from '../../../src/app/built.js';
import { boot, UserError } from '../../../src/index.js';
import { runC, sourceFile } from '../../support/app.js';
import { needsPrograms, scratch, virtems } from '../../support/programs.js';
import { randomProgram } from './programs.js';

const INIT = 'static rtems_task Init(rtems_task_argument argument)';
const SEED = process.env.FUZZ ? Date.now() % 2 ** 31 : 7;

test.for(['-O0', '-O2'])(
  'random C gives what gcc gives, however often it is suspended (%s)',
  (level, context) => {
    needsPrograms(context, 'gcc');
    const program = randomProgram(SEED, process.env.FUZZ ? 400 : 40);
    const cwd = scratch({ 'host.c': `${program}int main(void) { report(); }` });
    execFileSync('gcc', ['-w', 'host.c', '-o', 'host'], { cwd });
    const expected = execFileSync('./host', { cwd, encoding: 'utf8', timeout: 20_000 });
    // At the lowest speed a tick lasts 100 steps, and each tick suspends the task.
    for (const speed of ['100M', '10k']) {
      const source = `${program}${INIT} { report(); exit(0); }`;
      const { stdout, stderr } = runC(context, source, '--speed', speed, '--cflags', `-w ${level}`);
      expect(stdout, `seed ${SEED}: ${stderr}`).toBe(expected);
    }
  },
);

test('one built application runs in the memory of each board', (context) => {
  const file = sourceFile(
    context,
    `static int value = 7, *pointer = &value; static _Thread_local int *own = &value;
    ${INIT} { printf("%x %d %d\\n", (unsigned) pointer >> 20, *pointer, *own); exit(0); }`,
  );
  const built = path.join(path.dirname(file), 'app.wasm');
  expect(virtems(['build', '-o', built, file]).status).toBe(0);
  const on = (board) =>
    virtems(['run', '--board', board, '--app', built], { env: { ...process.env, PATH: '' } }).stdout;
  expect(['samv71', 'imxrt', 'pc'].map(on)).toEqual(['700 7 7\n', '800 7 7\n', '1 7 7\n']);
});

test('a damaged or foreign file is refused by name', (context) => {
  const file = sourceFile(context, `${INIT} { exit(0); }`);
  const cwd = path.dirname(file);
  virtems(['build', '-o', 'app.wasm', 'app.c'], { cwd });
  const whole = fs.readFileSync(path.join(cwd, 'app.wasm'));
  const { module, layout } = readBuilt(whole);
  const linked = whole.subarray(0, module.section('virtems').start);
  const cases = [
    [Buffer.from('\x7fELF'), 'it is not WebAssembly'],
    [Buffer.alloc(0), 'it is not WebAssembly'],
    [whole.subarray(0, 500), 'it ends too soon'],
    [linked, "it was not made by 'virtems build' or 'virtems cc'"],
    [
      whole.map((byte, index) => (index === module.section(10).start + 20 ? ~byte : byte)),
      'it has been changed or damaged since it was built',
    ],
    [writeBuilt(linked, { ...layout, format: 99 }), 'it has format 99, and this virtems reads format 1'],
  ];
  for (const [bytes, reason] of cases) {
    fs.writeFileSync(path.join(cwd, 'bad.wasm'), bytes);
    const { status, stderr } = virtems(['run', '--app', 'bad.wasm'], { cwd });
    expect([status, stderr]).toEqual([
      2,
      `virtems: bad.wasm: not an application that virtems can run: ${reason}\n`,
    ]);
  }
  fs.writeFileSync(path.join(cwd, 'big.wasm'), writeBuilt(linked, { ...layout, end: LINK_BASE + 3_000_000 }));
  expect(virtems(['run', '--app', 'big.wasm'], { cwd }).stderr).toContain('its variables take 3000000 bytes');
});

test('code that was changed and signed again is refused, or runs without harm', async (context) => {
  const file = sourceFile(
    context,
    `${INIT} { for (int i = 0; i < 9; i++) rtems_task_wake_after(i); exit(0); }`,
  );
  const app = path.join(path.dirname(file), 'app.wasm');
  virtems(['build', '-o', app, file]);
  const whole = fs.readFileSync(app);
  const { module, layout } = readBuilt(whole);
  const places = fc.integer({ min: 8, max: module.section(11).start + 100 });
  for (const [place, byte] of fc.sample(fc.tuple(places, fc.nat(255)), { seed: SEED, numRuns: 60 })) {
    const changed = Buffer.from(whole.subarray(0, module.section('virtems').start)).fill(
      byte,
      place,
      place + 1,
    );
    fs.writeFileSync(app, writeBuilt(changed, layout));
    const target = await boot({ app, warn: () => {} }).catch(
      (error) => void expect(error).toBeInstanceOf(UserError),
    );
    if (target) expect((await (await target.session()).run('pwd')).output).toBe('/\n');
    await target?.close();
  }
});
