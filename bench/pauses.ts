import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { packagePath } from '../src/base/host-files.js';
import { runAtOnce } from '../src/base/job.js';
import { limits } from '../src/base/limits.js';
import { writeBlob } from '../src/fdt/blob-writer.js';
import { DeviceTree } from '../src/fdt/tree.js';
import { checksum } from '../src/shell/login/crypt.js';
import { connect } from '../src/testing/connect.js';
import type { Session } from '../src/testing/session.js';
import type { Figure } from './harness.js';

const PASSWORD = 'correct horse battery staple';
const MiB = 1024 * 1024;
const OBJECTS = 40_000;
const LOGINS = 4;
const GARBAGE_BYTES = 256 * 1024;

/** A session that only asks for its prompt, and the process of its server. */
interface Bystander {
  readonly session: Session;
  readonly serverId?: number;
}

/** The processor time of the server's main thread, which a busy host does not stretch. NaN but on Linux. */
function processorMs({ serverId }: Bystander): number {
  const file = `/proc/${serverId}/schedstat`;
  return fs.existsSync(file) ? parseInt(fs.readFileSync(file, 'latin1')) / 1e6 : NaN;
}

/** The longest that the bystander waits for a prompt until the work is over. */
async function pauseDuring(name: string, bystander: Bystander, work: Promise<unknown>): Promise<Figure> {
  const startMs = performance.now();
  let [isOver, longestMs, mostWorkMs] = [false, 0, 0];
  void Promise.allSettled([work]).then(() => (isOver = true));
  while (!isOver) {
    const [beforeMs, workBeforeMs] = [performance.now(), processorMs(bystander)];
    await bystander.session.run('pwd');
    longestMs = Math.max(longestMs, performance.now() - beforeMs);
    mostWorkMs = Math.max(mostWorkMs, processorMs(bystander) - workBeforeMs);
  }
  await work;
  const detail = `${mostWorkMs.toFixed(0)} ms of processor time; over ${(performance.now() - startMs).toFixed(0)} ms`;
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
  const image = scratchFolder();
  fs.mkdirSync(path.join(image, 'etc'));
  fs.writeFileSync(
    path.join(image, 'etc/passwd'),
    `root::0:0::::\nslow:$6$rounds=${rounds}$salt$${sum}:0:0::::\n`,
  );
  return image;
}

function scratchFolder(): string {
  return fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-bench-'));
}

/** Runs a server for as long as `measure` takes, and removes `folder` afterwards. */
async function withServer(
  folder: string,
  args: string[],
  measure: (bystander: Bystander, ports: number[]) => Promise<Figure[]>,
): Promise<Figure[]> {
  const server = spawn(process.execPath, [packagePath('bin/virtems.js'), 'serve', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const addresses = String(await once(server.stdout, 'data'));
    const ports = Array.from(addresses.matchAll(/:(\d+)/g), ([, number]) => Number(number));
    const bystander = await connect({ port: ports[0], timeoutMs: 120_000 });
    await bystander.run('pwd');
    const figures = await measure({ session: bystander, serverId: server.pid }, ports);
    await bystander.close();
    return figures;
  } finally {
    server.kill('SIGKILL');
    await once(server, 'exit');
    fs.rmSync(folder, { recursive: true });
  }
}

function clients(): Promise<Figure[]> {
  const image = makeImage();
  const args = ['--socketcand', '0', '--slcan', '0', '--login', '--image', image];
  return withServer(image, args, async (bystander, [port, socketcand, slcan]) => [
    await pauseDuring(
      'password checks',
      bystander,
      Promise.all(Array.from({ length: LOGINS }, () => logIn(port))),
    ),
    await pauseDuring('garbage on socketcand', bystander, flood(socketcand, '>')),
    await pauseDuring('garbage on slcan', bystander, flood(slcan, 'x\r')),
  ]);
}

/** A command to measure, by its name, and those that prepare for it. */
type Case = readonly [name: string, line: string, ...setUp: string[]];

/** `files` go into the image. `options` gives further arguments, and may use the folder around the image. */
function commands(
  files: Record<string, string | Uint8Array>,
  options: (folder: string) => string[],
  cases: readonly Case[],
): Promise<Figure[]> {
  const folder = scratchFolder();
  const image = path.join(folder, 'image');
  fs.mkdirSync(image);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(image, name), content);
  return withServer(folder, ['--image', image, ...options(folder)], async (bystander, [port]) => {
    const worker = await connect({ port, timeoutMs: 120_000 });
    const run = async (line: string): Promise<void> => {
      const { status, output } = await worker.run(line);
      // As in RTEMS, dd can fail with the status 0.
      if (status || (line.startsWith('dd ') && output !== '')) throw new Error(`${line}: ${output}`);
    };
    const figures: Figure[] = [];
    for (const [name, line, ...setUp] of cases) {
      for (const step of setUp) await run(step);
      figures.push(await pauseDuring(name, bystander, run(line)));
    }
    await worker.close();
    return figures;
  });
}

function repeated(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

function pictureAndTrees(): Promise<Figure[]> {
  const value = new Uint8Array(15 * MiB);
  const files = {
    noise: randomBytes(3840 * 2160 * 4),
    'property.dtb': writeBlob(
      new DeviceTree({ name: '', properties: new Map([['big', value]]), children: [] }),
    ),
    'nodes.dts': `/dts-v1/; / { ${repeated(49_000, (n) => `n${n} { a = <1>; b = <2>; c = "x"; d; };`)} };`,
    'extra.dtso': '/dts-v1/; /plugin/; &{/n7} { e = <3>; };',
  };
  return commands(files, () => ['--board', 'pc'], [
    ['fb save of 3840x2160 of noise', 'fb save /screen.png', 'fb mode 3840x2160-32', 'cat /noise > /dev/fb0'],
    ['fdt get of 15 MiB', 'fdt get / big > /dev/null', 'fdt ld /property.dtb'],
    ['fdt dump of 15 MiB', 'fdt dump > /dev/null'],
    ['fdt apply to 49,000 nodes', 'fdt apply /extra.dtso', 'fdt ld /nodes.dts'],
  ]);
}

function objects(): Promise<Figure[]> {
  const name = (n: number): string => `K${n.toString(36).padStart(3, '0')}`;
  const files = {
    'tasks.sh': repeated(OBJECTS, (n) => `task create ${name(n)} 200`),
    'timers.sh': repeated(OBJECTS, (n) => `timer create ${name(n)}\ntimer fire ${name(n)} 1 true`),
  };
  return commands(files, () => ['--clock', 'manual'], [
    ['a listing of 40,000 tasks', 'task > /dev/null', 'joel /tasks.sh'],
    ['a listing of 40,000 timers', 'timer > /dev/null', 'joel /timers.sh'],
    ['a tick that fires 40,000 timers', 'clock tick 1'],
  ]);
}

function largeFiles(): Promise<Figure[]> {
  const options = (folder: string): string[] => {
    const disk = path.join(folder, 'disk.img');
    fs.writeFileSync(disk, '');
    fs.truncateSync(disk, 256 * MiB);
    return ['--disk', disk, '--state', path.join(folder, 'state')];
  };
  const gap = 'dd if=/dev/zero of=/mnt/gap bs=1k count=1 seek=204800 conv=notrunc';
  return commands({ large: new Uint8Array(200 * MiB) }, options, [
    ['the first write to an image file of 200 MiB under --state', 'echo more >> /large'],
    ['a gap of 200 MiB on FAT', gap, 'mkdir /mnt', 'mkdos /dev/sda', 'mount -t dosfs /dev/sda /mnt'],
    ['a gap of 200 MiB on RFS', gap, 'unmount /mnt', 'mkrfs -s 4096 /dev/sda', 'mount -t rfs /dev/sda /mnt'],
  ]);
}

export default async function pauses(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const group of [clients, pictureAndTrees, objects, largeFiles]) figures.push(...(await group()));
  return figures;
}
