import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { packagePath } from '../src/base/host-files.js';
import { copyPackage } from '../test/support/package-copy.js';
import { type Figure, median } from './harness.js';

const BARE = [packagePath('bench/support/bare-server.cjs')];
export const VIRTEMS = [packagePath('bin/virtems.js'), 'serve', '--port', '0'];
const COMMAND = 'i2cget /dev/i2c-0 0x48 0 2\r\n';
/** Node reads those certificates at every start, which would pad both sides of a ratio. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const STARTS = 31;
/** V8 optimises both servers within this many, and they are reported apart. */
const WARM_UP_TRIPS = 3000;
const ROUND_TRIPS = 5000;
const IDLE_SESSIONS = 1000;

interface Server {
  readonly child: ChildProcess;
  readonly port: number;
  readonly socket: net.Socket;
  readonly startMs: number;
}

function prompt(socket: net.Socket): Promise<void> {
  return new Promise((resolve) => {
    const check = (chunk: Buffer): void => {
      if (!chunk.includes('] # ')) return;
      socket.off('data', check);
      resolve();
    };
    socket.on('data', check);
  });
}

async function openSession(port: number): Promise<net.Socket> {
  const socket = net.connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
  await prompt(socket);
  return socket;
}

export async function start(args: string[]): Promise<Server> {
  const beforeMs = performance.now();
  const child = spawn(process.execPath, args, { env: ENVIRONMENT, stdio: ['ignore', 'pipe', 'inherit'] });
  const port = Number(/:(\d+)/.exec(String(await once(child.stdout, 'data')))?.[1]);
  const socket = await openSession(port);
  return { child, port, socket, startMs: performance.now() - beforeMs };
}

export async function stop({ child }: Server): Promise<void> {
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** The servers take turns, so that both meet the same noise. */
async function roundTripsMs(servers: Server[], count = ROUND_TRIPS): Promise<number[]> {
  const times = servers.map((): number[] => []);
  for (let trip = 0; trip < count * servers.length; trip++) {
    const turn = Math.floor(trip / 100) % servers.length;
    const { socket } = servers[turn];
    const beforeMs = performance.now();
    socket.write(COMMAND);
    await prompt(socket);
    times[turn].push(performance.now() - beforeMs);
  }
  return times.map(median);
}

export function residentKb({ child }: Server): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)]));
}

export function ratio(name: string, [ours, baseline]: number[], unit: string, atMost?: number): Figure {
  return {
    name,
    value: ours / baseline,
    atMost,
    detail: `${ours.toPrecision(3)} ${unit} against ${baseline.toPrecision(3)} ${unit}`,
  };
}

/** A copy as npm lays it out. Unlike a checkout, it does not look for changed source at each start. */
function installIn(folder: string): string[] {
  const copy = path.join(folder, 'node_modules', 'virtems');
  copyPackage(copy);
  return [path.join(copy, 'bin', 'virtems.js'), ...VIRTEMS.slice(1)];
}

async function starts(): Promise<Figure[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-bench-'));
  const programs = [installIn(folder), VIRTEMS, BARE];
  const times = programs.map((): number[] => []);
  for (let run = 0; run < programs.length * STARTS; run++) {
    const started = await start(programs[run % programs.length]);
    times[run % programs.length].push(started.startMs);
    await stop(started);
  }
  fs.rmSync(folder, { recursive: true });
  const [installedMs, checkoutMs, bareMs] = times.map(median);
  return [
    ratio('process start to first prompt, installed', [installedMs, bareMs], 'ms', 2.1),
    ratio('process start to first prompt, from a checkout', [checkoutMs, bareMs], 'ms', 2.1),
  ];
}

export default async function server(): Promise<Figure[]> {
  const startFigures = await starts();
  const servers = [await start(VIRTEMS), await start(BARE)];
  const [ours] = servers;
  const inMicroseconds = (times: number[]): number[] => times.map((ms) => ms * 1000);
  const cold = await roundTripsMs(servers, WARM_UP_TRIPS);
  const residentMb = servers.map((each) => residentKb(each) / 1024);
  const alone = await roundTripsMs(servers);
  const aloneKb = residentKb(ours);
  const idle: net.Socket[] = [];
  while (idle.length < IDLE_SESSIONS) idle.push(await openSession(ours.port));
  await delay(500);
  const eachKb = (residentKb(ours) - aloneKb) / IDLE_SESSIONS;
  await roundTripsMs(servers, WARM_UP_TRIPS);
  const crowded = await roundTripsMs(servers);
  for (const socket of idle) socket.destroy();
  await Promise.all(servers.map(stop));

  return [
    ...startFigures,
    ratio('round trip of i2cget', inMicroseconds(alone), 'µs', 1.3),
    ratio(`the first ${WARM_UP_TRIPS} of them`, inMicroseconds(cold), 'µs', 2),
    ratio('resident memory, one session', residentMb, 'MB', 1.6),
    { name: `each of ${IDLE_SESSIONS} idle sessions`, value: eachKb, unit: 'KB', atMost: 50 },
    ratio(
      'round trip beside them, against alone',
      [crowded[0] / crowded[1], alone[0] / alone[1]],
      'x bare',
      2,
    ),
  ];
}
