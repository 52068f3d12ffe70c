import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { packMoves, unpackMoves } from '../../src/capture/format.js';
import { hashPassword } from '../../src/index.js';
import { sourceFile } from '../support/app.js';
import { scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';
import { Client, serve } from '../support/server.js';

/** A server that captures, and clients on its raw port, which keep every byte that they get. */
async function capturing(args = [], options = {}) {
  const file = path.join(scratch(), 'run.capture');
  const server = await serve(['--capture', file, '--raw-port', '0', ...args], options);
  const portOf = async (name) => {
    await expect.poll(() => server.stdout).toContain(`${name} 127`);
    return Number(new RegExp(`${name} \\S+:(\\d+)`).exec(server.stdout)[1]);
  };
  async function connect({ name = 'raw', prompt = true } = {}) {
    const client = await Client.open(await portOf(name), { prompt: false });
    client.all = client.raw;
    client.socket.on('data', (chunk) => (client.all += chunk.toString('latin1')));
    if (prompt) await client.prompt();
    return client;
  }
  const stop = (signal = 'SIGTERM') => (server.child.kill(signal), server.exited);
  const replay = (...more) => virtems(['replay', file, ...more], { encoding: 'latin1', maxBuffer: 1 << 28 });
  const bytesOf = (stream) => {
    const { stdout, stderr, status } = replay('--session', `${stream}`);
    expect([status, stderr.replace(/.*cut short.*\n/, '')]).toEqual([0, '']);
    return stdout;
  };
  return { file, connect, stop, replay, bytesOf };
}

/** `virtems replay`, serving. */
function joined(file, ...args) {
  return serve([file, ...args], { command: 'replay' });
}

describe('a replay gives the same bytes', () => {
  test('of sessions that race with tasks, long commands and the wall clock', async () => {
    const { connect, stop, bytesOf } = await capturing(['--clock', '20']);
    const [first, second] = [await connect(), await connect()];
    await first.run('task create A 10; task start A "work 1; task sleep 2; echo x >> /ticks" --loop');
    await first.run('task create B 20; task start B "echo y >> /spins" --loop');
    first.send('cat /dev/zero | md5; echo over\r');
    for (let round = 0; round < 10; round++) {
      await second.run('wc -c /ticks /spins; clock; md5 /etc/motd');
      await delay(7);
    }
    first.send('\x03');
    await first.prompt();
    await first.run('cpuuse; who');
    await stop();
    expect(new Set(second.all.match(/\d+ \/ticks/g)).size).toBeGreaterThan(3);
    expect([bytesOf(1), bytesOf(2)]).toEqual([first.all, second.all]);
  });

  test('of a client that reads slowly, one that drops, and a reset', async () => {
    const { connect, stop, bytesOf } = await capturing();
    const [slow, other] = [await connect(), await connect()];
    slow.socket.pause();
    slow.send('dd if=/dev/zero bs=65536 count=200; clock\r');
    await delay(200);
    await other.run('who; sem create M -b -p -i; sem obtain M');
    slow.socket.resume();
    await expect.poll(() => slow.raw.endsWith('] # '), { timeout: 30_000 }).toBe(true);
    slow.raw = '';
    other.socket.resetAndDestroy();
    slow.send('sem obtain M; clock; reset\r');
    await slow.untilClosed();
    const third = await connect();
    await third.run('sleep 0 20000000; clock');
    await stop();
    expect([bytesOf(1) === slow.all, bytesOf(3)]).toEqual([true, third.all]);
  });

  test('of a CAN bridge', async () => {
    const { connect, stop, bytesOf } = await capturing(['--slcan', '0']);
    const shell = await connect();
    const bridge = await connect({ name: 'slcan', prompt: false });
    bridge.send('Z1\rO\rt1232');
    await bridge.until('\r\r');
    bridge.send('beef\r');
    await shell.run('can recv can0; can send can0 456#01');
    await bridge.read((text) => /t456.*\r/.test(text));
    await stop();
    expect(shell.all).toContain('123#BEEF');
    expect([bytesOf(1), bytesOf(2)]).toEqual([shell.all, bridge.all]);
  });

  test('of an application, and refuses another build of it', async (context) => {
    const app = sourceFile(
      context,
      `#include <rtems/shell.h>
      static volatile unsigned spins;
      static int show(int argc, char **argv) { return printf("%u\\n", spins) < 0; }
      static rtems_task spin(rtems_task_argument argument) { for (;;) spins++; }
      static rtems_task Init(rtems_task_argument argument) {
        rtems_shell_add_cmd("spins", "app", "spins", show);
        spawn("SPIN", 200, spin);
        rtems_task_exit();
      }`,
    );
    const { connect, stop, replay, bytesOf } = await capturing(['--app', 'app.c'], {
      cwd: path.dirname(app),
    });
    const client = await connect();
    const counts = [];
    while (new Set(counts).size < 5) counts.push(await client.run('spins'));
    await stop();
    expect(bytesOf(1)).toBe(client.all);
    fs.writeFileSync(app, fs.readFileSync(app, 'utf8').replace('spins++', 'spins += 2'));
    expect(replay()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('another build of the application'),
    });
  });

  test('of logins, with no password in the file', async () => {
    const image = scratch({ 'etc/passwd': `root:${await hashPassword('sésame')}:0:0::::\n` });
    const { file, connect, stop, bytesOf } = await capturing(['--login', '--image', image]);
    const [ahead, typist] = [await connect({ prompt: false }), await connect({ prompt: false })];
    ahead.socket.write('root\r\nmistake\r\nroot\r\nsésame\r\nwhoami\r\n');
    await ahead.until('root\r\nSHLL [/] # ');
    for (const key of 'root\r\0sésx\x7fame\r\0') {
      typist.socket.write(key);
      await delay(2);
    }
    await typist.prompt();
    await stop();
    expect(ahead.all).toContain('Login incorrect');
    expect(fs.readFileSync(file, 'latin1')).not.toMatch(/mistake|same|"[mx]"/);
    expect([bytesOf(1), bytesOf(2)]).toEqual([ahead.all, typist.all]);
  });

  test('from the state as it was, which it leaves alone', async () => {
    const state = path.join(scratch(), 'state');
    virtems(['run', '--state', state, '-c', 'echo one > /log']);
    const { connect, stop, bytesOf } = await capturing(['--state', state]);
    const client = await connect();
    await client.run('echo two >> /log; cat /log');
    await stop();
    expect([bytesOf(1), bytesOf(1)]).toEqual([client.all, client.all]);
    expect(virtems(['run', '--state', state, '-c', 'cat /log']).stdout).toBe('one\ntwo\n');
  });

  test('up to the cut, after a kill', async () => {
    const { file, connect, stop, replay, bytesOf } = await capturing();
    const client = await connect();
    await client.run('echo first');
    await client.run('echo second');
    await stop('SIGKILL');
    expect(bytesOf(1)).toBe(client.all);
    const text = fs.readFileSync(file, 'utf8');
    fs.writeFileSync(file, text.slice(0, text.indexOf('second') + 3));
    expect(replay()).toMatchObject({
      status: 0,
      stdout: client.all.slice(0, client.all.indexOf('echo second')),
      stderr: expect.stringContaining('was cut short'),
    });
  });
});

test('a replay can stop at a time, and be joined there', async () => {
  const { file, connect, stop } = await capturing(['--clock', 'manual']);
  const [waiter, client] = [await connect(), await connect()];
  await waiter.run('barrier create GO');
  waiter.send('barrier wait GO\r');
  await waiter.until('GO\r\n');
  await client.run('task create A 10; task start A "task sleep 70; echo late > /file"');
  await client.run('echo early > /file; clock tick 50');
  await client.run('clock tick 50');
  await client.run('barrier release GO');
  await stop();
  const visitor = await Client.open((await joined(file, '--until', '499ms')).port);
  expect(await visitor.run('cat /file; task why TNTa')).toBe(
    'early\nTNTa (priority 100) waits for barrier GO\n',
  );
  expect(await visitor.run('clock tick 60; cat /file')).toBe('late\n');
  expect(await (await Client.open((await joined(file)).port)).run('cat /file')).toBe('late\n');
});

describe('as a transcript', () => {
  async function transcriptOf(act) {
    const { file, connect, stop, replay } = await capturing();
    await act(connect);
    await stop();
    const transcript = path.join(path.dirname(file), 'test.txt');
    expect(replay('--transcript', transcript)).toMatchObject({ status: 0, stderr: '' });
    expect(virtems(['test', transcript]).stdout).toContain('1 passed');
    return fs.readFileSync(transcript, 'utf8');
  }

  test('sessions wait for each other', async () => {
    const text = await transcriptOf(async (connect) => {
      const [first, second] = [await connect(), await connect()];
      await first.run('barrier create GO');
      for (const release of [() => second.run('barrier release GO'), () => first.send('\x03')]) {
        first.send('barrier wait GO\r');
        await first.until('GO\r\n');
        await release();
        await first.prompt();
      }
    });
    expect(text).toMatch(/wait GO\n@waits\n@session 2\n[^]*@resumes\n[^]*@interrupt\n\^C\n@status 130\n$/);
  });

  test('time passes as it did, where that matters', async () => {
    const text = await transcriptOf(async (connect) => {
      const client = await connect();
      await client.run('task create A 10; task start A "task sleep 1; echo >> /ticks" --loop');
      await delay(100);
      await client.run('sleep 0 50000000');
      await client.run('wc -c /ticks');
    });
    expect(text).toMatch(/^@options --clock manual\n[^]*clock tick \d+/);
  });
});

test('a changed input file, a damaged record and a foreign file are each named', async () => {
  const image = scratch({ note: 'one\n' });
  const { file, connect, stop, replay } = await capturing(['--image', image]);
  await (await connect()).run('cat /note');
  await stop();
  const lines = fs.readFileSync(file, 'utf8').split('\n');
  const after = (text, encoding = 'utf8') => (fs.writeFileSync(file, text, encoding), replay());
  expect(after(`\ufeff${lines.join('\r\n\r\n')}`, 'utf16le')).toMatchObject({ status: 0, stderr: '' });
  for (const [text, reason] of [
    [lines.with(2, '["keys",1]').join('\n'), 'run.capture:3: this record is damaged'],
    [lines.join('\n').replace('"version":1', '"version":2'), 'its format is version 2'],
    ['SHLL [/] # pwd\n', 'not a capture'],
  ])
    expect(after(text)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  fs.writeFileSync(path.join(image, 'note'), 'two\n');
  expect(after(lines.join('\n'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/capture:\d+: at .* s the replay differs/),
  });
});

test('packing loses no move', () => {
  const move = fc.constantFrom('r', 'rrr', 'a', 'rara', 'f', 'l', 'c3', '+1500');
  check(
    fc.property(fc.array(move, { maxLength: 60, size: 'max' }), (moves) => {
      const unpacked = [...unpackMoves(packMoves(moves.join('')))];
      expect(unpacked.map(([name, amount]) => name + (amount || '')).join('')).toBe(moves.join(''));
    }),
  );
});
