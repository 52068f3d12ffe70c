import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { connect, hashPassword } from '../../src/index.js';
import { needsCompiler, testFolder } from '../support/app.js';
import { projectPath, scratch, virtems } from '../support/programs.js';
import { Client, listening, serve } from '../support/server.js';

testFolder('test/app/shell');

function program(context, name) {
  needsCompiler(context);
  return projectPath('test/app/shell', name);
}

async function loggedIn(port) {
  const client = await Client.open(port, { prompt: false });
  await client.until('login: ');
  client.send('ann\rpw\r');
  return [client, await client.prompt()];
}

test("Tab completes an application's commands, and --strict keeps them", async (context) => {
  const app = program(context, 'commands.c');
  expect(await (await Client.open((await listening({ app })).port)).run('gree\tyou')).toBe(
    'greet you in /\n',
  );
  expect(await (await Client.open((await listening({ app, strict: true })).port)).run('hi')).toBe(
    'hi nobody in /\n',
  );
});

test("a telnet session runs the application's login check and its command", async (context) => {
  const { port } = await listening({ app: program(context, 'telnetd.c') });
  await expect(connect({ port, user: 'ann', password: 'no' })).rejects.toThrow('refused');
  const [client, greeting] = await loggedIn(port);
  expect(greeting).toMatch(/\nconnection 1\r\n[^]*\nNET \[\/\] # $/);
  client.send('\x03');
  await client.prompt();
  client.send('spin\r');
  await client.until('spinning\r\n');
  const [beyondMaximum, plainGreeting] = await loggedIn(port);
  expect(plainGreeting).toMatch(/\nTLNT \[\/\] # $/);
  expect(await beyondMaximum.run('pwd')).toBe('/\n');
  client.send('\x03');
  expect(await client.prompt()).toBe('^C\r\nNET [/] # ');
  client.send('exit\r');
  expect(await client.untilClosed()).toBe('exit\r\nShell exiting\r\ngoodbye from /dev/pty0\r\n');
});

test('a telnet session outlives the application that it runs in', async (context) => {
  const { port } = await listening({ app: program(context, 'telnetd.c'), warn() {} });
  const session = await connect({ port, user: 'ann', password: 'pw' });
  expect((await session.run('crash')).output).toContain('the application has ended');
  expect((await session.run('pwd')).output).toBe('/\n');
  expect(await (await Client.open(port)).run('whoami')).toBe('root\n');
});

test("--login is not weakened by the application's check", async (context) => {
  const image = scratch({ 'etc/passwd': `root:${await hashPassword('secret')}:0:0::::\n` });
  const { port } = await listening({ app: program(context, 'telnetd.c'), login: true, image });
  await expect(connect({ port, user: 'ann', password: 'pw' })).rejects.toThrow('refused');
  expect((await (await connect({ port, password: 'secret' })).run('whoami')).output).toBe('root\n');
});

test('a recording names the application, and replays', async (context) => {
  const folder = scratch();
  const app = program(context, 'commands.c');
  const { port } = await serve(['--app', app, '--record', folder]);
  await (await Client.open(port)).run('greet you');
  expect(fs.readFileSync(path.join(folder, 'session-001.txt'), 'utf8')).toContain(
    `@options --app ${path.relative(folder, app)}\n`,
  );
  expect(virtems(['test', folder]).stdout).toContain('1 passed');
});
