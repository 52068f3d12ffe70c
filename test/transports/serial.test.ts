import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { needsPrograms, needsPty, scratch, virtems } from '../support/programs.js';
import { Client, serve } from '../support/server.js';

const PATIENCE = { timeout: 30_000 };

function picocom(pty, link) {
  const terminal = pty.spawn('picocom', ['--noreset', link], {});
  onTestFinished(() => terminal.kill('SIGKILL'));
  let text = '';
  terminal.onData((data) => (text = (text + data).slice(-10_000)));
  const exited = new Promise((resolve) => terminal.onExit(resolve));
  return {
    type: (keys) => terminal.write(keys),
    shows: (wanted) => expect.poll(() => text, PATIENCE).toContain(wanted),
    leave: () => (terminal.write('\x01\x18'), exited),
  };
}

test('picocom comes and goes, and output that nobody reads holds up only its command', async (context) => {
  needsPrograms(context, 'picocom');
  const pty = await needsPty(context);
  const link = path.join(scratch(), 'board');
  const server = await serve(['--pty', link]);
  const other = await Client.open(server.port);

  const first = picocom(pty, link);
  await first.shows('Terminal ready');
  first.type('cd /etc; sem create GO; sem obtain GO; hexdump -v /dev/zero\r');
  await expect.poll(() => other.run('task why TNTa'), PATIENCE).toContain('GO');
  await first.leave();

  await other.run('sem release GO');
  await expect.poll(() => other.run('task why TNTa'), PATIENCE).toContain('its terminal');
  expect(await other.run('who')).toContain('hexdump');

  const second = picocom(pty, link);
  await second.shows('0000 0000');
  second.type('\x03');
  await second.shows('SHLL [/etc] # ');
  second.type('exit\r');
  await second.shows('SHLL [/] # ');

  server.child.kill('SIGTERM');
  expect(await server.exited).toBe(0);
  expect(fs.readdirSync(path.dirname(link))).toEqual([]);
});

test('a file in the place of the link is kept', async (context) => {
  await needsPty(context);
  const cwd = scratch({ board: 'mine' });
  expect(virtems(['serve', '--port', '0', '--pty', 'board'], { cwd })).toMatchObject({
    status: 2,
    stderr: 'virtems: board: File exists\n',
  });
  expect(fs.readFileSync(path.join(cwd, 'board'), 'utf8')).toBe('mine');
});
