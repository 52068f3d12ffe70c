import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { Client } from '../support/server.js';
import { guardedServer, numbered } from './support.js';

const MIB = 1024 * 1024;

async function interrupt(client) {
  client.send('\x03');
  expect((await client.prompt()).slice(-20)).toMatch(/\^C\r\nTLNT \[\/\] # $/);
}

describe('a command that does not end', () => {
  const files = {
    twice: 'joel /host/twice; joel /host/twice\n',
    empty: '\n'.repeat(8 * MIB),
  };

  test.for([
    ['a script that calls itself twice', 'joel /host/twice'],
    ['scripts of empty lines', 'joel /host/empty; '.repeat(500)],
    ['an endless pipe', 'cat /dev/zero | wc'],
    ['a huge clock tick', 'task create T 10; task start T "work 1" --loop; clock tick 4000000000'],
    ['huge fills', 'mfill 0x100000 0x4000000 1; mfill 0x100000 0x4000000 0; '.repeat(250)],
    ['dd in records of a byte', 'dd if=/dev/zero of=/dev/null cbs=1 conv=unblock'],
  ])('leaves others their prompt, and Ctrl-C ends it: %s', async ([, line]) => {
    const server = await guardedServer({ files, args: ['--board', 'pc'] });
    const client = await server.start(line);
    await server.expectUnharmed();
    await interrupt(client);
    await server.expectUnharmed();
  });

  test.for(['real', 'manual', 'fast'])('a task that never waits, on the %s clock', async (clock) => {
    const server = await guardedServer({ args: ['--clock', clock] });
    await (await server.open()).run('task create SPIN 1; task start SPIN "echo again" --loop');
    await server.expectUnharmed();
    expect(await server.bystander.run('log -n 1; task delete SPIN')).toMatch(/SPIN.*again\n$/);
  });

  test('a task with hours of commands to run in one instant', async () => {
    const server = await guardedServer();
    await server.start('task create BUSY 1; task start BUSY "md5 /dev/spi-0.flash-0" --loop=999999');
    await server.expectUnharmed();
    expect(await server.bystander.run('task delete BUSY; sleep 0 1000000; echo slept')).toBe('slept\n');
  });
});

describe('what is typed', () => {
  test('random bytes', async () => {
    const server = await guardedServer();
    for (const seed of ['a', 'b', 'c']) {
      const client = await server.open();
      client.socket.end(createHash('shake128', { outputLength: 100_000 }).update(seed).digest());
      await server.expectUnharmed();
      await client.untilClosed();
    }
    await server.expectAlone();
  });

  test('an endless line', async () => {
    const server = await guardedServer();
    const client = await server.open();
    client.send('a'.repeat(8 * MIB));
    await server.expectUnharmed();
    expect(await client.run('')).toBe(`shell: line is longer than ${limits.lineCharacters} characters\n`);
  });

  test('names that JavaScript objects have', async () => {
    const server = await guardedServer();
    const client = await server.open();
    for (const name of ['__proto__', 'constructor', 'toString']) {
      expect(await client.run(`${name}; getenv ${name}`)).toMatch(`${name}: command not found\n`);
      expect(await client.run(`setenv ${name} 1; mkdir /${name}; alias echo ${name}`)).toBe('');
      expect(await client.run(`${name} $${name} /${name}*`)).toBe(`1 /${name}\n`);
      expect(await client.run(`sem ${name}; help all ${name}; fdt get / ${name}`)).not.toContain('internal');
    }
    await server.expectUnharmed();
  });

  test('patterns that would backtrack', async () => {
    const server = await guardedServer();
    const client = await server.open();
    const name = 'a'.repeat(200);
    expect(await client.run(`echo ${name} > /${name}; grep -Ec "(a*)*(a|aa)+b" /${name}`)).toBe('0\n');
    expect(await client.run(`echo /${'*a'.repeat(40)}b`)).toBe(`/${'*a'.repeat(40)}b\n`);
    await server.expectUnharmed();
  });
});

test('scripts and commands within each other', async () => {
  const files = {
    self: 'joel /host/self\n',
    tree: 'joel /host/tree | joel /host/tree | cat\n',
    zeros: 'cat /dev/zero | cat\necho never > /never\n',
  };
  const server = await guardedServer({ files });
  const client = await server.open();
  const tooMany = `more than ${limits.commandsAtOnce} commands run within each other`;
  expect(await client.run('joel /host/self')).toBe(
    `joel: scripts nest more than ${limits.scriptDepth} deep\n`,
  );
  expect(await client.run('time '.repeat(3000))).toContain(tooMany);
  expect(await client.run('joel /host/zeros | head -c 5 | wc -c; ls /never')).toMatch(/^5\n.*No such file/);
  client.send('joel /host/tree\r');
  expect(await client.read((text) => text.includes(tooMany))).toContain(tooMany);
  await server.expectUnharmed();
});

test('a script is read in time and space that follow its size, however it was saved', async () => {
  const comments = (byte) => Buffer.from(`#${byte.repeat(16_000)}\n`.repeat(1000), 'latin1');
  const files = {
    returns: `${'\r'.repeat(MIB)}\necho read`,
    dos: `exit 3\r\n${'\r\n'.repeat(8 * MIB)}`,
    euros: Buffer.concat([comments('\x80'), Buffer.from('echo \x80', 'latin1')]),
  };
  const server = await guardedServer({ files });
  const client = await server.open();
  const output = await client.run('joel /host/returns; joel /host/dos; echo $?; joel /host/euros');
  expect(Buffer.from(output, 'latin1').toString()).toBe('read\nShell exiting\n3\n€\n');
  await server.expectUnharmed();
});

test('a full file system', async () => {
  const server = await guardedServer();
  const client = await server.open();
  expect(await client.run('cat /dev/zero > /all')).toContain('No space left on device');
  await server.expectUnharmed();
  await server.open();
  expect(await server.bystander.run('rm /all; echo room > /f; cat /f')).toBe('room\n');
});

describe('a client that never reads', () => {
  const expectHeldUp = (server) =>
    expect.poll(() => server.bystander.run('task why TNTb'), { timeout: 30_000 }).toMatch(/terminal/);

  test.for([
    ['output', 'cat /host/lump'],
    ['errors', 'cat $LONG $LONG $LONG $LONG > /dev/null'],
  ])('holds up only its own command, which prints %s', async ([, line]) => {
    const laps = 4000;
    const files = { lump: 'x'.repeat(60_000), script: `${line}; echo -n x >> /count\n`.repeat(laps) };
    const server = await guardedServer({ files });
    await server.bystander.run(`setenv LONG ${'y'.repeat(15_000)}; echo -n > /count`);
    const client = await server.start('joel /host/script');
    client.socket.pause();
    await expectHeldUp(server);
    await server.expectUnharmed();
    expect(Number(await server.bystander.run('wc -c < /count'))).toBeLessThan(laps / 2);
    expect(client.closed).toBe(false);
  });

  test('is dropped from cat /dev/zero when it leaves', async () => {
    const server = await guardedServer();
    const client = await server.start('cat /dev/zero');
    client.socket.pause();
    await expectHeldUp(server);
    client.socket.resetAndDestroy();
    await server.expectAlone();
  });

  test('is closed when it goes on negotiating', async () => {
    const server = await guardedServer();
    const client = await server.start('cat /dev/zero');
    client.socket.pause();
    await expectHeldUp(server);
    client.send('\xff\xfd\x06'.repeat(limits.unreadAnswerBytes));
    await server.expectAlone();
  });

  test('is closed when long listings have piled up for many such', async () => {
    const server = await guardedServer();
    await server.bystander.run(`setenv A ${'y'.repeat(16_000)}`);
    await server.bystander.run(numbered(990, (index) => `setenv V${index} $A; `));
    const clients = [];
    while (clients.length < 8) clients.push(await server.open());
    for (const client of clients) client.socket.pause().write('getenv -a\r');
    const sessions = async () => Number(await server.bystander.run('ls /dev/pty* | wc -w'));
    await expect.poll(sessions, { timeout: 30_000 }).toBeLessThan(1 + clients.length);
    await server.expectUnharmed();
  });
});

test('the buffers of all sessions share one limit, and are given back', async () => {
  const server = await guardedServer();
  const fitting = limits.commandBufferBytes / limits.inputFileBytes;
  const holders = [];
  while (holders.length < fitting) holders.push(await server.start('dd bs=64m'));
  const refusal = `would hold over the limit of ${limits.commandBufferBytes} bytes`;
  for (const line of [
    'tail /dev/zero',
    'grep x /dev/zero',
    'joel /dev/zero',
    'can dbc /dev/zero',
    'flashdev /dev/flashdev0 -w 0 /dev/zero',
  ]) {
    expect(await server.bystander.run(line)).toContain(refusal);
  }
  expect(await server.bystander.run('dd bs=64m')).toContain('Not enough space');
  await interrupt(holders[0]);
  expect(await server.bystander.run('tail -n 1 /etc/group')).toMatch(/^root/);
  await server.expectUnharmed();
});

describe('resets', () => {
  const stages = [
    ['before the greeting', ''],
    ['in a negotiation', '\xff\xfa\x1f\0'],
    ['in a line', 'echo unfini'],
    ['in an escape sequence', '\x1b[1;'],
    ['in a wait', 'sem obtain MTX; event receive 1 any\r'],
    ['with a bus in hand', 'i2c obtain 0; sleep 1000\r'],
    ['in a script', 'joel /host/wait\r'],
    ['in a pipe', 'cat /dev/zero | tail -c 10 > /out\r'],
    ['in a full screen', 'top\r'],
    ['with more typed ahead than is read', `sleep 1000\r${'a'.repeat(limits.pendingInputBytes + 200_000)}`],
  ];
  const files = { wait: 'cd /host; sleep 1000\n' };

  async function reach(server, typed) {
    const client = await server.open({ prompt: typed !== '' });
    await new Promise((resolve) => client.socket.write(typed, 'latin1', resolve));
    await server.expectUnharmed();
    return client;
  }

  test('of a connection, at any stage, leave nothing held', async () => {
    const server = await guardedServer({ files });
    await server.bystander.run('sem create MTX -b -p -i');
    for (const [, typed] of stages) (await reach(server, typed)).socket.resetAndDestroy();
    await server.expectAlone();
    expect(await server.bystander.run('sem obtain MTX 1; i2c obtain 0; unmount /host')).toBe(
      'unmounted /host\n',
    );
  });

  test('of the target, with sessions at every stage, give a fresh one', async () => {
    const server = await guardedServer({ files });
    await server.bystander.run('sem create MTX -b -p -i');
    const clients = [];
    for (const [, typed] of stages) clients.push(await reach(server, typed));
    const closings = clients.map(({ socket }) => once(socket, 'close').catch(() => {}));
    server.bystander.send('reset\r');
    await Promise.all(closings);
    const fresh = await Client.open(server.port);
    expect(await fresh.run('ls /dev/pty*; i2c obtain 0; unmount /host')).toBe('/dev/pty0\nunmounted /host\n');
  });
});
