import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { copyPackage } from '../support/package-copy.js';
import { projectPath, scratch, virtems } from '../support/programs.js';

test('a checkout runs its own code: after an edit, and when its bundle is damaged', () => {
  const copy = scratch();
  copyPackage(copy);
  const help = () =>
    spawnSync(process.execPath, ['bin/virtems.js', 'run', '-c', 'help echo'], { cwd: copy, encoding: 'utf8' })
      .stdout;
  const bundle = path.join(copy, 'dist/virtems.cjs');

  expect(help()).toContain('print the words');
  const { ino } = fs.statSync(bundle);
  expect(help()).toContain('print the words');
  expect(fs.statSync(bundle).ino).toBe(ino);

  // V8 tells scripts apart by their length alone, so the edit keeps it.
  const source = path.join(copy, 'commands/session/echo.ts');
  fs.writeFileSync(source, fs.readFileSync(source, 'utf8').replace('print the words', 'SAY THESE WORDS'));
  expect(help()).toContain('SAY THESE WORDS');

  fs.truncateSync(bundle, 100_000);
  expect(help()).toContain('SAY THESE WORDS');

  const cache = path.join(copy, 'dist/code-cache');
  const [code, ...stale] = fs.readdirSync(cache);
  expect(stale).toEqual([]);
  fs.truncateSync(path.join(cache, code), 1000);
  expect(help()).toContain('SAY THESE WORDS');
  expect(fs.statSync(path.join(cache, code)).size).toBeGreaterThan(1000);
});

test('packages load on a Node that cannot require an ES module', () => {
  const flag = '--no-experimental-require-module';
  const flags = process.allowedNodeEnvironmentFlags.has(flag) ? flag : '';
  const script = 'fb save /screen.png; hexdump -C -n 4 /screen.png';
  const { stdout } = virtems(['run', '--board', 'pc', '-c', script], {
    env: { ...process.env, NODE_OPTIONS: flags },
  });
  expect(stdout).toContain('|.PNG|');
});

test('a stack trace names the source file and line', () => {
  const script = `import { readBlob } from 'virtems';
    try { readBlob(new Uint8Array(64)); } catch (error) { console.log(error.stack); }`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: projectPath(),
    encoding: 'utf8',
  });
  const [, file, line] = /^ +at .*?(src\/fdt\/\S+\.ts):(\d+):\d+/m.exec(stdout);
  expect(fs.readFileSync(projectPath(file), 'utf8').split('\n')[line - 1]).toContain('new FdtError');
});

test("a socket's error does not load the source map", () => {
  const script = `import fs from 'node:fs';
    import { connect } from 'virtems';
    const { readFileSync } = fs;
    fs.readFileSync = (file, ...rest) => (/\\.map$/.test(file) && console.log('map'), readFileSync(file, ...rest));
    const { prepareStackTrace } = Error;
    const frame = ${JSON.stringify(projectPath('dist/virtems.cjs'))} + ':100:1';
    prepareStackTrace(Object.assign(new Error(), { code: 'EPIPE', syscall: 'write' }), [frame]);
    console.log(typeof connect);
    prepareStackTrace(new TypeError(), [frame]);`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: projectPath(),
    encoding: 'utf8',
  });
  expect(stdout).toBe('function\nmap\n');
});
