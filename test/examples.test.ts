import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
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

test('the transcript suite passes', () => {
  expect(virtems(['test', example('transcripts')]).stdout).toMatch(/\n2 passed, 0 failed\n$/);
});
