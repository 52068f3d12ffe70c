import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { packagePath } from '../src/base/host-files.js';
import { runAtOnce } from '../src/base/job.js';
import { limits } from '../src/base/limits.js';
import { checksum } from '../src/shell/login/crypt.js';
import { connect } from '../src/testing/connect.js';
import type { Figure } from './harness.js';

const PASSWORD = 'correct horse battery staple';
const LOGINS = 4;

/** The longest that one session waits for its prompt while others log in with the dearest hash allowed. */
export default async function login(): Promise<Figure[]> {
  const rounds = limits.passwordRounds;
  const sum = runAtOnce(checksum(PASSWORD, { algorithm: 'sha512', salt: 'salt', rounds }));
  const image = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-bench-'));
  fs.mkdirSync(path.join(image, 'etc'));
  fs.writeFileSync(
    path.join(image, 'etc/passwd'),
    `root::0:0::::\nslow:$6$rounds=${rounds}$salt$${sum}:0:0::::\n`,
  );
  const args = [packagePath('bin/virtems.js'), 'serve', '--port', '0', '--login', '--image', image];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const port = Number(/:(\d+)/.exec(String(await once(server.stdout, 'data')))?.[1]);
    const bystander = await connect({ port });
    await bystander.run('pwd');
    const startMs = performance.now();
    const logins = Array.from({ length: LOGINS }, () =>
      connect({ port, user: 'slow', password: PASSWORD, timeoutMs: 50_000 }),
    );
    let over = false;
    const all = Promise.allSettled(logins).then(() => (over = true));
    let longestMs = 0;
    while (!over) {
      const beforeMs = performance.now();
      await bystander.run('pwd');
      longestMs = Math.max(longestMs, performance.now() - beforeMs);
    }
    await all;
    const detail = `${LOGINS} logins of ${rounds} rounds in ${(performance.now() - startMs).toFixed(0)} ms`;
    for (const session of [bystander, ...(await Promise.all(logins))]) await session.close();
    return [
      {
        name: "another session's prompt during a password check",
        value: longestMs,
        unit: 'ms',
        atMost: 100,
        detail,
      },
    ];
  } finally {
    server.kill('SIGKILL');
    fs.rmSync(image, { recursive: true });
  }
}
