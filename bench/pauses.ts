import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { packagePath } from '../src/base/host-files.js';
import { runAtOnce } from '../src/base/job.js';
import { limits } from '../src/base/limits.js';
import { checksum } from '../src/shell/login/crypt.js';
import { connect } from '../src/testing/connect.js';
import type { Session } from '../src/testing/session.js';
import type { Figure } from './harness.js';

const PASSWORD = 'correct horse battery staple';
const LOGINS = 4;
const GARBAGE_BYTES = 256 * 1024;

/** The longest that the bystander waits for a prompt until the work is over. */
async function pauseDuring(name: string, bystander: Session, work: Promise<unknown>): Promise<Figure> {
  const startMs = performance.now();
  let [isOver, longestMs] = [false, 0];
  void Promise.allSettled([work]).then(() => (isOver = true));
  while (!isOver) {
    const beforeMs = performance.now();
    await bystander.run('pwd');
    longestMs = Math.max(longestMs, performance.now() - beforeMs);
  }
  await work;
  const detail = `over ${(performance.now() - startMs).toFixed(0)} ms`;
  return {
    name: `another session's prompt during ${name}`,
    value: longestMs,
    unit: 'ms',
    atMost: 100,
    detail,
  };
}

async function logIn(port: number): Promise<void> {
  await (await connect({ port, user: 'slow', password: PASSWORD, timeoutMs: 50_000 })).close();
}

function flood(port: number, message: string): Promise<unknown> {
  const socket = net.connect({ port, host: '127.0.0.1' }).resume();
  return once(socket.end(Buffer.alloc(GARBAGE_BYTES, message)), 'close');
}

/** The account `slow` has the dearest hash that is allowed. */
function makeImage(): string {
  const rounds = limits.passwordRounds;
  const sum = runAtOnce(checksum(PASSWORD, { algorithm: 'sha512', salt: 'salt', rounds }));
  const image = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-bench-'));
  fs.mkdirSync(path.join(image, 'etc'));
  fs.writeFileSync(
    path.join(image, 'etc/passwd'),
    `root::0:0::::\nslow:$6$rounds=${rounds}$salt$${sum}:0:0::::\n`,
  );
  return image;
}

export default async function pauses(): Promise<Figure[]> {
  const image = makeImage();
  const args = ['serve', '--port', '0', '--socketcand', '0', '--slcan', '0', '--login', '--image', image];
  const server = spawn(process.execPath, [packagePath('bin/virtems.js'), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const addresses = String(await once(server.stdout, 'data'));
    const [port, socketcand, slcan] = Array.from(addresses.matchAll(/:(\d+)/g), ([, number]) =>
      Number(number),
    );
    const bystander = await connect({ port });
    await bystander.run('pwd');
    const logins = Promise.all(Array.from({ length: LOGINS }, () => logIn(port)));
    const figures = [
      await pauseDuring('password checks', bystander, logins),
      await pauseDuring('garbage on socketcand', bystander, flood(socketcand, '>')),
      await pauseDuring('garbage on slcan', bystander, flood(slcan, 'x\r')),
    ];
    await bystander.close();
    return figures;
  } finally {
    server.kill('SIGKILL');
    fs.rmSync(image, { recursive: true });
  }
}
