import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { limits } from '../../src/base/limits.js';
import { connect } from '../../src/index.js';
import { scratch, virtems } from '../support/programs.js';
import { Client, listening, serve } from '../support/server.js';

async function person(port) {
  const client = await Client.open(port);
  client.send('\xff\xfb\x1f\xff\xfa\x1f\0\x50\0\x18\xff\xf0');
  return client;
}

describe('hints', () => {
  test.for([
    ['tsak', 'task'],
    ['sl', 'ls'],
    ['barier', 'barrier'],
    ['TASK', 'task'],
  ])('a person who types %s is asked about %s', async ([typed, meant]) => {
    const client = await person((await listening()).port);
    expect(await client.run(typed)).toBe(`${typed}: command not found\nhint: did you mean '${meant}'?\n`);
  });

  test('a word that is like no command gets none', async () => {
    expect(await (await person((await listening()).port)).run('qq')).toBe('qq: command not found\n');
  });

  test('programs, scripts and the stock shell get none', async () => {
    const bare = 'tsak: command not found\n';
    const { port, target } = await listening({ image: scratch({ script: 'tsak\n' }) });
    expect((await (await connect({ port })).run('tsak')).output).toBe(bare);
    expect((await (await target.session()).run('tsak')).output).toBe(bare);
    expect(await (await person(port)).run('joel /script')).toBe(bare);
    expect(await (await person((await listening({ strict: true })).port)).run('tsak')).toBe(bare);
    expect(virtems(['run', '-c', 'tsak']).stdout).toBe(bare);
  });

  test("a person's recording replays", async () => {
    const folder = scratch();
    const client = await person((await serve(['--record', folder])).port);
    expect(await client.run('tsak')).toContain('hint:');
    expect(virtems(['test', folder]).stdout).toContain('1 passed');
  });
});

test('the limits on aliases and variables name themselves', () => {
  const past = (limit, line) => Array.from({ length: limit + 1 }, (_, index) => line(index)).join('\n');
  const run = (input) => virtems(['run', '-'], { input }).stdout;
  expect(run(past(limits.aliases, (index) => `alias ls ls${index}`))).toMatch(
    /: the limit is 1000 aliases\n$/,
  );
  expect(run(past(limits.environmentVariables, (index) => `setenv V${index} 1`))).toBe(
    'error: Not enough space: the limit is 1000 variables\n',
  );
});

describe("ESC in a file's name", () => {
  const name = 'a\x1b[2J\nb';

  test.for([
    ['passes', 'SHLL [/] # pwd\n/\n'],
    ['fails', 'SHLL [/] # pwd\n/other\n'],
    ['is stuck', 'SHLL [/] # sem create S; sem obtain S\n'],
    ['has no commands', 'text\n'],
    ['has bad options', '@options --image \x1b[2J\nSHLL [/] # pwd\n'],
  ])('is escaped when a transcript %s', ([, text]) => {
    const folder = scratch({ [`${name}.txt`]: text });
    const { stdout, stderr } = virtems(['test', folder, '--junit', path.join(folder, 'out.xml')]);
    for (const output of [stdout + stderr, fs.readFileSync(path.join(folder, 'out.xml'), 'utf8')]) {
      expect(output).toContain('a\\x1b[2J\\x0ab.txt');
      expect(output).not.toMatch(/\x1b|\nb\.txt/);
    }
  });

  test("is escaped in the shell's errors, listings and prompt, and kept in a pipe", async () => {
    const { port } = await listening({ image: scratch({ [`d/${name}/f`]: 'x\n' }) });
    const client = await Client.open(port);
    for (const line of ['cat /d/*', 'grep -r x /d', 'wc /d/*/f', 'head /d/*/f /d/*/f', 'cd /d/*']) {
      client.send(`${line}\r`);
      expect(await client.prompt(), line).toMatch(/^[^\x1b]*a\\x1b\[2J[^\x1b]*$/);
    }
    client.send('grep -rl x /d | wc -c\r');
    expect(await client.prompt()).toContain(`\n${`/d/${name}/f\n`.length}\r`);
  });
});

test('an alias or a script wins over a command that is newer than it', () => {
  const script =
    'echo -e #! joel\\necho mine > local; chmod 0755 local; local; alias pwd edit; edit; alias ls edit';
  expect(virtems(['run', '-c', script]).stdout).toBe('mine\n/\nunable to make an alias(ls,edit)\n');
});
