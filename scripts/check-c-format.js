// Checks the layout of the project's own C against .clang-format.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const FOLDERS = ['runtime', 'examples'];

const files = FOLDERS.flatMap((folder) =>
  fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
).filter((file) => /\.(c|h|cpp|hpp)$/.test(file));
const { status, error } = spawnSync('clang-format', ['--dry-run', '--Werror', ...files], {
  stdio: ['ignore', 'inherit', 'inherit'],
});
if (error)
  console.error(`clang-format is not installed${process.env.CI ? '' : ', so the C was not checked'}`);
process.exitCode = error ? Number(Boolean(process.env.CI)) : (status ?? 1);
