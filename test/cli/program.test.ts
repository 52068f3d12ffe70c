import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { launcher, projectPath, scratch, virtems } from '../support/programs.js';
import { Client, listening, serve } from '../support/server.js';

const run = (...args) => {
  const { status, stdout } = virtems(['run', ...args]);
  return [status, stdout];
};

describe('virtems run', () => {
  test('prints errors too, and exits with the last status', () => {
    expect(run('-c', 'nosuch; echo on; sem obtain NONE')).toEqual([
      3,
      'nosuch: command not found\non\nRTEMS_INVALID_NAME\n',
    ]);
  });

  test('-e stops at the first failure that nothing tests', () => {
    expect(run('-e', '-c', 'false || echo tested\nfalse\necho never')).toEqual([1, 'tested\n']);
  });

  test('reads a script however it was saved, and names the line of a syntax error', () => {
    const { stdout } = virtems(['run', '-'], {
      input: Buffer.from('\ufeffecho é\r\n\r\necho a |\r\n', 'utf16le'),
    });
    expect(stdout).toBe("é\nstdin:3: syntax error: '|' needs a command after it\n");
  });

  test('waits for a task, but not for what can never come', () => {
    const script =
      'sem create S\ntask create T 5; task start T "task sleep 360000; sem release S"\nsem obtain S; date\nsem obtain S';
    expect(run('-c', script)).toEqual([
      1,
      expect.stringMatching(
        /^Fri Jan {2}1 01:00:00 1988\n-c:4: 'sem obtain S' waits for .*S.*nothing can ever wake it\n$/,
      ),
    ]);
  });

  test('names a wait that goes on while a task runs', async () => {
    const script = 'task create T 5; task start T "task sleep 9" --loop\nevent receive 1 any';
    const child = spawn(process.execPath, [launcher, 'run', '-c', script]);
    onTestFinished(() => void child.kill('SIGKILL'));
    expect(String(await once(child.stderr, 'data'))).toMatch(/-c:2: 'event receive 1 any' waits for any of/);
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(130);
  });

  test('runs /etc/rc at each boot, and goes on after a reset', () => {
    const image = scratch({ 'etc/rc': 'echo booting\nmkdir /made\n' });
    expect(run('--image', image, '-c', 'rmdir /made\nreset\nls -d /made\nshutdown\necho never')).toEqual([
      0,
      'booting\nbooting\n/made\nSystem shutting down at user request\n',
    ]);
  });

  test("names the line of a plug-in's own bug, in a command and at boot", () => {
    const folder = scratch({
      'bad.ts': `interface Unused { a: number }
        export default { commands: [{ name: 'boom', run() {
          throw new Error('in run'); } }],
        drivers: [{ name: 'bad', compatible: ['virtems,vesa'], attach() {
          throw new Error('in attach'); } }] };`,
    });
    const plugin = ['--plugin', path.join(folder, 'bad.ts')];
    expect(run(...plugin, '-c', 'boom')).toEqual([70, expect.stringMatching(/bad.ts:3:\d+: in run\n$/)]);
    expect(virtems(['run', ...plugin, '--board', 'pc', '-c', 'true'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/bad.ts:5:\d+: in attach\n$/),
    });
  });

  test('loads a TypeScript plug-in from anywhere', () => {
    const plugin = `import { definePlugin, UserError } from 'virtems';
      export default definePlugin({ commands: [{ name: 'no', topic: 'misc', summary: 'refuse', usage: 'WHAT',
        run(_, args): void { throw new UserError(args.text('WHAT'), 9); } }] });`;
    expect(run('--plugin', path.join(scratch({ 'no.ts': plugin }), 'no.ts'), '-c', 'no way')).toEqual([
      9,
      'no: way\n',
    ]);
  });
});

describe('bad arguments', () => {
  test.for([
    [['run'], 'run needs one of'],
    [['run', 'none.sh'], 'none.sh: No such file or directory'],
    [['serve', '--board', 'sam'], 'sam: no such board'],
    [['serve', '--image', 'none'], 'none: No such file or directory'],
    [['serve', '--port', '70000'], 'A port is a number'],
    [['serve', '--clock', 'slow'], "'slow' is not real, manual, fast"],
    [['serve', '--plugin', 'bad.ts'], 'bad.ts:2:'],
    [['test', 'empty.txt/x'], 'empty.txt/x'],
    [['sevre'], "unknown command 'sevre'"],
  ])('%j gets one line and status 2', ([args, message]) => {
    const { status, stderr } = virtems(args, {
      cwd: scratch({ 'bad.ts': '\nexport default {', 'empty.txt': '' }),
    });
    expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
  });

  test('a port in use is named', async () => {
    const { port } = await listening();
    const { status, stderr } = virtems(['serve', '--port', String(port)]);
    expect([status, stderr]).toEqual([
      2,
      `virtems: cannot listen on 127.0.0.1:${port}: the port is in use\n`,
    ]);
  });
});

test.for(['SIGINT', 'SIGTERM'])(
  '%s flushes the waveform and the state, and exits cleanly',
  async (signal) => {
    const cwd = scratch();
    const server = await serve(['--vcd', 'run.vcd', '--state', 'state'], { cwd });
    await (await Client.open(server.port)).run('i2c read 0 0x48 0 2; echo kept > /note');
    server.child.kill(signal);
    expect(await server.exited).toBe(0);
    expect(fs.readFileSync(path.join(cwd, 'run.vcd'), 'utf8')).toContain('i2c0_scl');
    expect(run('--state', path.join(cwd, 'state'), '-c', 'cat /note')).toEqual([0, 'kept\n']);
  },
);

test('shutdown ends the server', async () => {
  const server = await serve();
  (await Client.open(server.port)).send('shutdown\r');
  expect(await server.exited).toBe(0);
});

test("--version is the package's", () => {
  expect(virtems(['--version']).stdout).toBe(
    `${JSON.parse(fs.readFileSync(projectPath('package.json'), 'utf8')).version}\n`,
  );
});
