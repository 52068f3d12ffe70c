import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as source from '../../src/index.js';
import { projectPath } from '../support/programs.js';

const { boot, connect } = source;

async function booted(options) {
  const target = await boot(options);
  onTestFinished(() => target.close());
  return target;
}

/** A stand-in for a board, which behaves as `serve` says. */
async function farEnd(serve) {
  const server = net.createServer((socket) => serve(socket.on('error', () => {}))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { host: '127.0.0.1', port: server.address().port };
}

describe.for(['in this process', 'over telnet'])('a session %s', (way) => {
  const local = way === 'in this process';
  const open = async (target) => (local ? target.session() : connect(await target.listen()));

  test('run gives the output alone, and the status where it is known', async () => {
    const shell = await open(await booted());
    expect(await shell.run('echo -n tight')).toEqual({ output: 'tight', status: local ? 0 : undefined });
    expect(await shell.run('cd /etc; sem obtain NONE')).toEqual({
      output: 'RTEMS_INVALID_NAME\n',
      status: local ? 3 : undefined,
    });
    expect((await shell.run('')).output).toBe('');
    expect((await shell.run('echo é€\npwd')).output).toBe('é€\n/etc\n');
  });

  test('six lines in one packet meet six waits', async () => {
    const shell = await open(await booted());
    shell.send('echo -e L1\\nL2\\nL3\\nL4\\nL5\\nL6');
    await shell.expect('L6\n');
    for (const number of [1, 2, 3, 4, 5, 6])
      expect((await shell.expect(/L(\d)\n/)).groups).toEqual([`${number}`]);
  });

  test('of several patterns the earliest wins, and the rest stays buffered', async () => {
    const shell = await open(await booted());
    shell.send('cat /etc/passwd');
    expect(await shell.expect([/\] # $/, 'never', 'root'])).toMatchObject({
      index: 2,
      before: 'cat /etc/passwd\n',
    });
    expect((await shell.expect('\n')).before).toBe('::0:0::::');
  });

  test('run waits its turn behind what send started', async () => {
    const shell = await open(await booted({ clock: 100 }));
    shell.send('sleep 2; echo pwd');
    const results = await Promise.all([shell.run('pwd'), shell.run('echo b')]);
    expect(results.map(({ output }) => output)).toEqual(['/\n', 'b\n']);
  });

  test('a timeout shows what was awaited and what came', async () => {
    const shell = await open(await booted());
    shell.send('cat /etc/group');
    await shell.expect('root');
    await expect(shell.expect(/never/, { timeoutMs: 50 })).rejects.toThrow(
      /after 50 ms while waiting for \/never\/\nWhat came:\n {2}::0:/,
    );
  });

  test('exit ends it', async () => {
    const shell = await open(await booted());
    expect((await shell.run('exit')).output).toBe('Shell exiting\n');
    await expect(shell.run('pwd')).rejects.toThrow("cannot type 'pwd'");
  });
});

describe('a target', () => {
  test('has a clock that a test moves', async () => {
    const target = await booted({ clock: 'manual' });
    await (
      await target.session()
    ).run('task create BEAT 10; task start BEAT "task sleep 10; echo beat" --loop');
    await target.clock.tick(25);
    await target.clock.advance(50);
    expect([target.clock.ticks, target.clock.nowMs]).toEqual([30, 300]);
    expect(target.log.map(({ tick }) => tick)).toEqual([10, 20, 30]);
  });

  test('on the fast clock, moves only while a command waits for time', async () => {
    const target = await booted();
    const [a, b] = [await target.session(), await target.session()];
    await a.run('barrier create GO; task create BEAT 10; task start BEAT "task sleep 10" --loop');
    a.send('barrier wait GO');
    await target.idle();
    await b.run('sleep 3');
    await target.idle();
    expect(target.clock.ticks).toBe(300);
  });

  test('gives its pins, sensors, faults, frames and files', async () => {
    const target = await booted();
    const shell = await target.session();
    await shell.run('gpio request LED0 out; gpio set LED0 1');
    expect(target.pins.get('LED0')).toBe(1);
    target.sensors.set('0@0x48', 'temperature', 40);
    target.faults.inject('0@0x48', 'nack', { count: 1 });
    expect((await shell.run('i2c read 0 0x48 0')).status).not.toBe(0);
    expect((await shell.run('i2c read 0 0x48 0')).output).toBe('28\n');
    target.can().send('123#DEAD');
    expect((await shell.run('can recv can0; can send can1 007#01')).output).toBe('123#DEAD\n');
    expect((await target.can().receive()).id).toBe(7);
    await target.files.write('/in', 'abc\n');
    await shell.run('cat /in /in > /out');
    expect(await target.files.readText('/out')).toBe('abc\nabc\n');
    await expect(target.files.read('/none')).rejects.toThrow('/none: No such file or directory');
  });

  test.for(['my board', '', '[A]'])(
    'opens with the prompt %j, after any message of the day',
    async (prompt) => {
      const target = await booted({ prompt });
      await target.files.write('/etc/motd', 'Last login: never\nLogin incorrect: 0 times\n');
      expect((await (await target.session()).run('pwd')).output).toBe('/\n');
    },
  );

  test('refuses a misspelt option', async () => {
    await expect(boot({ bord: 'pc' } as object)).rejects.toThrow(
      "unknown option 'bord'; did you mean 'board'?",
    );
  });

  test('shares nothing with another', async () => {
    await (await (await booted()).session()).run('rm /etc/motd; setenv A 1; alias ls list; cmdchmod 0 pwd');
    expect((await (await (await booted()).session()).run('ls /etc/motd; echo $A; pwd; list')).output).toBe(
      '/etc/motd\n\n/\nlist: command not found\n',
    );
  });

  test('once closed, keeps nothing alive', () => {
    const program = `
      import { boot, connect } from 'virtems';
      const target = await boot({ clock: 'real' });
      const shell = await connect(await target.listen({ slcan: 0 }));
      await shell.run('task create BEAT 10; task start BEAT "task sleep 1" --loop');
      shell.send('sleep 1000');
      await target.close();`;
    const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: projectPath(),
      timeout: 50_000,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([0, '']);
  });

  test('takes a plug-in as an object, and its bugs stay in their session', async () => {
    const crash = { name: 'crash', topic: 'misc', summary: 'fail', run: () => JSON.parse('{').x };
    const shell = await (await booted({ plugin: { commands: [crash] } })).session();
    expect((await shell.run('crash || echo still here')).output).toMatch(
      /^crash: internal error: .*\nstill here\n$/,
    );
  });
});

describe('a far end', () => {
  test('that refuses is named', async () => {
    const target = await boot();
    const address = await target.listen();
    await target.close();
    await expect(connect(address)).rejects.toThrow(`127.0.0.1:${address.port} refused the connection`);
  });

  test('that hangs times out', async () => {
    await expect(connect({ ...(await farEnd(() => {})), timeoutMs: 100 })).rejects.toThrow(
      /timed out .* a prompt\nNothing came/,
    );
  });

  test('that disconnects fails the command', async () => {
    const shell = await connect(
      await farEnd((socket) => socket.on('data', () => socket.end('pwd\r\nhalf')).write('TLNT [/] # ')),
    );
    await expect(shell.run('pwd')).rejects.toThrow(
      /closed the connection while waiting for the prompt after 'pwd'[^]*half/,
    );
  });

  test('may page, and ask for the size of its terminal', async () => {
    const answers = {
      'help\r': 'help\r\n\x1b[18tone\r\n\rPress any key to continue...',
      ' ': '\r     \rtwo\r\nRKI [/] # ',
    };
    const shell = await connect(
      await farEnd((socket) => socket.on('data', (keys) => socket.write(answers[keys])).write('RKI [/] # ')),
    );
    expect((await shell.run('help')).output).toBe('one\ntwo\n');
  });
});

test('the package exports all that the source does', async () => {
  expect(Object.keys(await import('virtems')).sort()).toEqual(Object.keys(source).sort());
});
