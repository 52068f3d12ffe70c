// Writes the declarations that `npm pack` ships. It runs after each install in a checkout, and not as
// `prepare` or `prepack`: with either of those, npm breaks its own `install -g git+…`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

const tsc = 'node_modules/typescript/bin/tsc';
if (fs.existsSync(tsc)) {
  fs.rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json', '--noCheck'], { stdio: 'inherit' });
}
