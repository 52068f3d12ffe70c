import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { boot } from '../src/index.js';
import { needsPrograms, needsPty, needsPython, projectPath, scratch, virtems } from './support/programs.js';
import { listening } from './support/server.js';

const example = (name) => projectPath('examples', name);
const outputOf = async (program, ...args) =>
  (await promisify(execFile)(program, args.map(String)).catch((error) => error)).stdout;

test('Tcl expect drives two telnet clients through the seven families', async (context) => {
  needsPrograms(context, 'expect', 'telnet');
  const { port } = await listening();
  const families = ['task', 'sem', 'barrier', 'i2c', 'gpio', 'fdt', 'can'];
  expect(await outputOf('expect', example('expect/two-sessions.exp'), port)).toBe(
    families.map((name) => `${name}: ok\n`).join(''),
  );
});

test('pexpect reads the sensor', async (context) => {
  needsPrograms(context, 'telnet');
  const python = needsPython(context, 'pexpect');
  expect(await outputOf(python, example('python/with_pexpect.py'), (await listening()).port)).toBe(
    '31.5 degrees\n',
  );
});

test('pyserial opens the console, and opens it again', async (context) => {
  const python = needsPython(context, 'serial');
  await needsPty(context);
  const pty = path.join(scratch(), 'board');
  await (await listening()).target.listen({ pty });
  for (let time = 0; time < 2; time++) {
    expect(await outputOf(python, example('python/with_pyserial.py'), pty)).toBe('/dev/console\n0xca 0xfe\n');
  }
});

test("each of the target's own examples runs by its name", async () => {
  const scripts = fs.readdirSync(projectPath('fs-image/examples'), { recursive: true, encoding: 'utf8' });
  for (const script of scripts.filter((name) => name.endsWith('.sh'))) {
    const board = script.startsWith('imxrt') ? 'imxrt' : script.startsWith('framebuffer') ? 'pc' : 'samv71';
    const target = await boot({ board });
    const { output, status } = await (await target.session()).run(`/examples/${script}`);
    await target.close();
    expect(status, `${script}\n${output}`).toBe(0);
  }
});

test.for(['barrier', 'button', 'inheritance', 'inversion', 'overload', 'regulator'])(
  "%s.sh leaves a user's objects alone, though they have its names",
  async (name) => {
    const target = await boot();
    onTestFinished(() => target.close());
    const shell = await target.session();
    const tasks = ['LOW', 'MID', 'HIGH', 'FAST', 'SLOW', 'LAMP', 'SRC'];
    await shell.run(tasks.map((task) => `task create ${task} 50`).join('; '));
    await shell.run('sem create BUS -b -p -i; sem create KEY; barrier create STEP 3; period create P5');
    const listing = async () =>
      (await shell.run('task; sem; barrier; period')).output
        .split('\n')
        .map((line) => line.split(/ +/).join(' '));
    const before = await listing();
    const { output, status } = await shell.run(`/examples/${name}.sh`);
    expect([status, output.includes('RTEMS_')], output).toEqual([0, false]);
    expect(await listing()).toEqual(expect.arrayContaining(before));
    if (name === 'inversion') expect(output).toContain('LOW (priority 30) is ready, but MID');
  },
);

test.for(['fat', 'rfs'])('%s.sh does not format a RAM disk that is in use', (name) => {
  const script = `mkdos /dev/rda; md5 /dev/rda; /examples/${name}.sh; md5 /dev/rda`;
  expect(virtems(['run', '-c', script]).stdout).toMatch(/\n(MD5.*\n)\/dev\/rda is in use\n.*\n\1$/);
});

test('the transcript suite passes', () => {
  expect(virtems(['test', example('transcripts')]).stdout).toMatch(/\n2 passed, 0 failed\n$/);
});
