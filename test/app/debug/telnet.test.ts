import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { needsCompiler, SETUP } from '../../support/app.js';
import { projectPath, scratch } from '../../support/programs.js';
import { Client, serve } from '../../support/server.js';

/** A notice, and the prompt that is drawn again below it. */
const notice = (client, text) => client.read((seen) => seen.includes(text) && seen.endsWith('# '));

async function station(context) {
  needsCompiler(context);
  const { port } = await serve(['--app', projectPath('test/app/debug/station.c')]);
  return [await Client.open(port), await Client.open(port)];
}

test('a breakpoint stops the real clock, and any session can look and go on', async (context) => {
  const [first, second] = await station(context);
  first.send('break record\r\n');
  for (const client of [first, second])
    expect(await notice(client, 'is in record')).toContain('breakpoint 1: task SAMP is in record');
  const time = await second.run('clock');
  const samples = await second.run('print samples');
  await delay(300);
  expect(await first.run('clock')).toBe(time);
  expect(await second.run('task bt')).toContain('in sampler at station.c:35');
  await second.run('break delete all');
  await second.run('continue');
  expect(await second.run('pause 1')).toContain('stopped at tick');
  expect(await first.run('print samples')).not.toBe(samples);
});

test('Tab completes variables, members and places', async (context) => {
  const [client] = await station(context);
  await client.run('pause');
  expect(await client.run('print lim\t')).toBe('limit = 1000\n');
  expect(await client.run('print hist\t\b[3].ti\t')).toMatch(/^history\[3\]\.tick = \d+\n$/);
  expect(await client.run('break sca\t')).toContain('scaled at station.c:17');
  expect(await client.run('break stat\t25')).toContain('record at station.c:25');
});

test('--watch builds again, keeps the sessions, and outlasts an error', async (context) => {
  needsCompiler(context);
  const source = (more = '') => `${SETUP}#include "value.h"\n${more}int value = VALUE;
static rtems_task Init(rtems_task_argument argument) { rtems_task_exit(); }\n`;
  const folder = scratch({ 'app.c': source(), 'value.h': '#define VALUE 1\n' });
  const saveByRename = (name, text) => {
    fs.writeFileSync(path.join(folder, 'new~'), text);
    fs.renameSync(path.join(folder, 'new~'), path.join(folder, name));
  };
  const server = await serve(['--app', 'app.c', '--watch'], { cwd: folder });
  const client = await Client.open(server.port);
  const valueAfterReset = async () => {
    await client.read((text) => /resetting with the new build[^]*# $/.test(text));
    client.send('print value\r\n');
    return /value = (\d+)/.exec(await client.read((text) => /value = \d+\r\n.*# $/.test(text)))[1];
  };

  saveByRename('value.h', '#define VALUE 2\n');
  expect(await valueAfterReset()).toBe('2');

  await client.run('print value = 20');
  saveByRename('value.h', '#define VALUE 3 +\n');
  expect(await notice(client, 'the earlier application goes on')).toMatch(
    /app\.c:3:\d+: error: expected expression/,
  );
  expect(await client.run('print value')).toBe('value = 20\n');
  fs.writeFileSync(path.join(folder, 'value.h'), '#define VALUE 4\n');
  expect(await valueAfterReset()).toBe('4');

  // A header that is missing at first, and a configuration that needs another kernel.
  saveByRename('app.c', `#include "tick.h"\n${source()}`);
  expect(await notice(client, 'goes on')).toContain("'tick.h' file not found");
  fs.writeFileSync(path.join(folder, 'tick.h'), '#define CONFIGURE_MICROSECONDS_PER_TICK 2500\n');
  expect(await valueAfterReset()).toBe('4');
  expect(await client.run('config')).toContain('2500');
  expect(server.stderr).toContain('value.h changed');
}, 120_000);
