import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import pty from 'node-pty';
import { expect, onTestFinished, test } from 'vitest';
import { projectPath, scratch } from './support/programs.js';
import { Client, serve } from './support/server.js';

// The settings that npm passes to its scripts would point an inner npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const npm = (cwd, args, extra = {}) =>
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], {
    cwd,
    env: { ...env, ...extra },
    encoding: 'utf8',
    stdio: 'pipe',
  });
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: 300_000 });

const STRICTEST = [
  'strict',
  'exactOptionalPropertyTypes',
  'noUncheckedIndexedAccess',
  'noPropertyAccessFromIndexSignature',
  'noImplicitOverride',
  'noImplicitReturns',
  'noFallthroughCasesInSwitch',
  'noUnusedLocals',
  'noUnusedParameters',
  'noUncheckedSideEffectImports',
  'isolatedModules',
  'verbatimModuleSyntax',
  'erasableSyntaxOnly',
];

const PROJECT = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      ...Object.fromEntries(STRICTEST.map((flag) => [flag, true])),
      allowUnreachableCode: false,
      skipLibCheck: false,
      module: 'nodenext',
      target: 'es2022',
      outDir: 'out',
    },
    files: ['use.ts'],
  }),
  'use.ts': `
    import { boot, type RunResult } from 'virtems';
    const target = await boot({ clock: 'manual' });
    const result: RunResult = await (await target.session()).run('i2c read 0 0x48 0 2');
    // @ts-expect-error the types are real
    result.nothing;
    process.stdout.write(result.output);
    await target.close();`,
};

async function expectWorking(program, project) {
  expect(node(project, program, 'run', '-c', 'msdosfmt /dev/rda > /log; i2c read 0 0x48 0 2').stdout).toBe(
    '19 00\n',
  );

  const hello = projectPath('test/app/configuration/limits');
  expect(node(project, program, 'run', '--app', `${hello}.c`).stdout).toBe(
    fs.readFileSync(`${hello}.out`, 'utf8'),
  );

  const server = await serve([], { program: [program], cwd: project });
  expect(await (await Client.open(server.port)).run('tty')).toBe('/dev/pty0\n');

  const terminal = pty.spawn(process.execPath, [program, '--port', '0'], {
    name: 'xterm',
    cols: 80,
    rows: 24,
    cwd: project,
  });
  onTestFinished(() => terminal.kill('SIGKILL'));
  let screen = '';
  terminal.onData((data) => (screen += data));
  await expect.poll(() => screen, { timeout: 60_000 }).toContain('SHLL');

  expect(node(project, projectPath('node_modules/typescript/bin/tsc')).stdout).toBe('');
  expect(node(project, 'out/use.js').stdout).toBe('19 00\n');
}

test("npm pack's tarball works, where node-pty cannot be compiled", async () => {
  const project = scratch(PROJECT);
  const tarball = npm(projectPath(), ['pack', '--pack-destination', project]).trim().split('\n').at(-1);
  npm(project, ['install', `./${tarball}`], { CC: 'false', CXX: 'false' });
  const program = path.join(project, 'node_modules/.bin/virtems');
  await expectWorking(program, project);
  const { status, stderr } = node(project, program, 'serve', '--port', '0', '--pty', 'board');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--pty needs the optional package node-pty')]);
});

test('a global install from git works', async () => {
  const [prefix, project] = [scratch(), scratch(PROJECT)];
  npm(prefix, ['install', '--global', '--prefix', prefix, `git+file://${projectPath()}`]);
  fs.mkdirSync(path.join(project, 'node_modules'));
  fs.symlinkSync(path.join(prefix, 'lib/node_modules/virtems'), path.join(project, 'node_modules/virtems'));
  await expectWorking(path.join(prefix, 'bin/virtems'), project);
});
