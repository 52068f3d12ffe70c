import { expect, onTestFinished, test } from 'vitest';
import { hashPassword } from '../../src/index.js';
import { startSystem } from '../../src/system/system.js';
import { connect } from '../../src/testing/connect.js';
import { openPorts } from '../../src/transports/ports.js';
import { scratch } from '../support/programs.js';
import { screenAfter } from '../support/screen.js';
import { Client } from '../support/server.js';

async function served(options = {}) {
  const system = await startSystem({ clock: 'real', ...options });
  onTestFinished(() => system.machine.close());
  return { ...system, port: (await openPorts(system, { port: 0 })).listeners.telnet.port };
}

test('a reset can keep each session, with its history, place and half-typed line', async () => {
  const { shells, port } = await served();
  const [typist, sleeper] = [await Client.open(port), await Client.open(port)];
  await typist.run('mkdir /gone; cd /etc');
  typist.send('\xff\xfa\x1f\0\x50\0\x18\xff\xf0echo ha');
  sleeper.send('sleep 100\r');
  await Promise.all([typist.until('echo ha'), sleeper.until('100\r\n')]);
  shells.announce('rebuilt');
  shells.resetKeepingSessions();
  expect(await sleeper.prompt()).toBe('rebuilt\r\n^C\r\nTLNT [/] # ');
  typist.send('lf\r');
  const output = await typist.until('\nhalf\r\nTLNT [/etc] # ');
  expect((await screenAfter(`TLNT [/etc] # echo ha${output}`)).text).toBe(
    'rebuilt\nTLNT [/etc] # echo half\nhalf\nTLNT [/etc] #',
  );
  expect(await sleeper.run('ls /gone; ls /dev/pty*')).toBe(
    '/gone: No such file or directory\n/dev/pty0 /dev/pty1\n',
  );
  expect(await sleeper.run('\x10\x10\x10\x0e\x05\x15tty')).toBe('/dev/pty1\n');
  expect(await (await Client.open(port)).run('who')).toMatch(/TNTa.*\nTNTb.*\nTNTc/);
});

test('a user who is kept over a reset does not become root', async () => {
  const image = scratch({ 'etc/passwd': `ann:${await hashPassword('pw')}:1000:1000::::\n` });
  const { shells, port } = await served({ image, login: true });
  const ann = await connect({ port, user: 'ann', password: 'pw' });
  shells.resetKeepingSessions();
  await ann.expect('$ ');
  expect((await ann.run('reset')).output).toBe('reset: command not found\n');
});

test('a command can give prompts until another line, or another session, ends that', async () => {
  let paused = false;
  const commands = [
    {
      name: 'pause',
      summary: 'pause',
      *run(shell) {
        paused = true;
        const [session] = shell.service.sessions;
        yield* session.interlude(() => !paused);
        shell.println('resumed');
      },
    },
    {
      name: 'go',
      summary: 'go on',
      run(shell) {
        paused = false;
        for (const session of shell.service.sessions) session.endInterlude();
      },
    },
  ];
  const { port } = await served({ plugin: { commands } });
  const [first, second] = [await Client.open(port), await Client.open(port)];
  expect([await first.run('pause > /out'), await first.run('echo a'), await first.run('go')]).toEqual([
    '',
    'a\n',
    '',
  ]);
  expect(await first.run('cat /out; pause')).toBe('resumed\n');
  await second.run('go');
  expect(await first.prompt()).toBe('\r\nresumed\r\nTLNT [/] # ');
});
