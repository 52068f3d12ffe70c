import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const projectPath = (...parts) =>
  path.join(fileURLToPath(new URL('../..', import.meta.url)), ...parts);
export const launcher = projectPath('bin/virtems.js');

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: 'ignore' }).status === 0;

function missing(context, what) {
  if (process.env.CI) throw new Error(`${what} is not installed`);
  return context.skip(`${what} is not installed`);
}

/** Skips the test unless the programs are on the PATH. In CI a missing one fails it. */
export function needsPrograms(context, ...programs) {
  for (const program of programs) {
    if (!succeeds('sh', '-c', `command -v ${program}`)) missing(context, program);
  }
}

/** node-pty, which is there only where it could be compiled. */
export function needsPty(context) {
  return import('node-pty').catch(() => missing(context, 'node-pty'));
}

/** A Python that has the modules. The system's comes first, because distributions install for that one. */
export function needsPython(context, ...modules) {
  const hasModules = (python) => succeeds(python, '-c', `import ${['sys', ...modules].join(', ')}`);
  return (
    ['/usr/bin/python3', 'python3'].find(hasModules) ?? missing(context, `Python with ${modules.join(', ')}`)
  );
}

/** A path among other people's sample files, which lie beside the project. Skips the test without them. */
export function needsPublic(context, ...parts) {
  const file = projectPath('../shared/public', ...parts);
  return fs.existsSync(file) ? file : context.skip(`${path.join('../shared/public', ...parts)} is absent`);
}

/** A folder with these files in it, removed after the test. */
export function scratch(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Runs `virtems` to its end, and gives `status`, `stdout` and `stderr`. */
export function virtems(args, options = {}) {
  return spawnSync(process.execPath, [launcher, ...args], { encoding: 'utf8', timeout: 60_000, ...options });
}
