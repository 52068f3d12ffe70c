import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { boot } from '../../src/index.js';
import { needsPrograms, scratch } from '../support/programs.js';
import { attach, start } from './targets.js';

/** A folder to share, beside a file that must stay out of reach. */
function folders(): { shared: string; outside: string } {
  const top = scratch({ 'shared/sub/file': 'inside\n', 'outside/sub/file': 'SECRET\n' });
  return { shared: path.join(top, 'shared'), outside: path.join(top, 'outside') };
}

test('a folder is read-only by default, live, and back after a reset', async () => {
  const { shared } = folders();
  const { target, ok, fails } = await start({ mount: `${shared}:/mnt/host` });
  for (const line of [
    'echo x > new',
    'echo x >> sub/file',
    'rm -f sub/file',
    'mkdir new',
    'mv sub new',
    'ln -s a b',
  ]) {
    expect(await fails(`cd /mnt/host; ${line}`)).toContain('Read-only file system');
  }
  fs.writeFileSync(path.join(shared, 'later'), 'live\n');
  expect(await ok('cat later sub/../sub/file')).toBe('live\ninside\n');
  await target.reset();
  expect(await (await attach(target)).ok('ls -1 /mnt/host')).toBe('later\nsub\n');
});

test('with :rw, changes reach the host', async () => {
  const { shared } = folders();
  const { ok } = await start({ mount: `${shared}:/host:rw` });
  await ok(
    'cd /host && mkdir dir && echo one > dir/a && echo two >> dir/a && mv dir/a dir/b && rm -r sub && ln -s dir/b c',
  );
  expect(fs.readFileSync(path.join(shared, 'c'), 'utf8')).toBe('one\ntwo\n');
  expect(fs.readdirSync(shared).sort()).toEqual(['c', 'dir']);
});

test('no path or link leads out', async () => {
  const { shared, outside } = folders();
  fs.symlinkSync(outside, path.join(shared, 'absolute'));
  fs.symlinkSync('../outside', path.join(shared, 'relative'));
  const { ok, fails } = await start({ mount: `${shared}:/host:rw` });
  for (const way of [
    '/host/absolute',
    '/host/relative',
    '/host/../outside',
    '/host/sub/../../outside',
    '/host\\..\\outside',
  ]) {
    expect(await fails(`cat ${way}/sub/file`)).toContain('No such file or directory');
    await fails(`echo x > ${way}/new`);
  }
  expect(await fails(`ln -s ${outside} /host/trap || ln -s ../outside /host/trap`)).toBe(
    '/host/trap: Not owner\n'.repeat(2),
  );
  expect(await ok('cd /host/..; pwd')).toBe('/\n');
  expect(fs.readdirSync(outside)).toEqual(['sub']);
});

test("a link that takes the place of a session's directory does not lead out", async () => {
  const { shared, outside } = folders();
  fs.mkdirSync(path.join(shared, 'here/sub'), { recursive: true });
  fs.symlinkSync(outside, path.join(shared, 'link'));
  const { ok, fails } = await start({ mount: `${shared}:/host:rw` });
  await ok('cd /host/here/sub; mv /host/here /host/gone; mv /host/link /host/here');
  for (const line of ['cat file', 'ls', 'ls ..', 'echo x > new', 'rm file', 'mkdir ../new']) {
    expect(await fails(line)).not.toContain('SECRET');
  }
  expect(fs.readdirSync(outside, { recursive: true })).toEqual(['sub', 'sub/file']);
});

test("a host's pipe is neither listed nor opened", async (context) => {
  needsPrograms(context, 'mkfifo');
  const { shared } = folders();
  execFileSync('mkfifo', [path.join(shared, 'pipe')]);
  const { ok, fails } = await start({ mount: `${shared}:/host` });
  expect(await ok('ls /host')).toBe('sub\n');
  expect(await fails('cat /host/pipe')).toContain('Permission denied');
});

test('a bad --mount gets one line', async () => {
  const { shared } = folders();
  const refusal = (...mount: string[]) => expect(boot({ mount })).rejects;
  await refusal(shared).toThrow(/expected HOST:TARGET\[:rw\]/);
  await refusal(`${shared}:/`).toThrow(/expected HOST:TARGET/);
  await refusal(`${shared}/missing:/host`).toThrow(/missing: No such file or directory$/);
  await refusal(`${shared}/sub/file:/host`).toThrow(/file: Not a directory$/);
  await refusal(`${shared}:/etc/passwd`).toThrow(/\/etc\/passwd: Not a directory$/);
  await refusal(`${shared}:/host`, `${shared}:/host`).toThrow(/busy$/);
});
