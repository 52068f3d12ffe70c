// Lets `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const installed = ['esbuild', 'vitest'].every((name) => fs.existsSync(`node_modules/${name}`));
if (!installed) execSync('npm ci --include=dev --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
