import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { packagePath } from '../src/base/host-files.js';
import { type Figure, median } from './harness.js';

const BARE = [packagePath('bench/support/bare-server.mjs')];
const VIRTEMS = [packagePath('bin/virtems.js'), 'serve', '--port', '0'];
const COMMAND = 'i2cget /dev/i2c-0 0x48 0 2\r\n';
const STARTS = 21;
const ROUND_TRIPS = 2000;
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

async function start(args: string[]): Promise<Server> {
  const beforeMs = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const port = Number(/:(\d+)/.exec(String(await once(child.stdout, 'data')))?.[1]);
  const socket = await openSession(port);
  return { child, port, socket, startMs: performance.now() - beforeMs };
}

async function stop({ child }: Server): Promise<void> {
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** The servers take turns, so that both meet the same noise. */
async function roundTripsMs(servers: Server[]): Promise<number[]> {
  const times = servers.map((): number[] => []);
  for (let trip = 0; trip < ROUND_TRIPS * servers.length; trip++) {
    const turn = Math.floor(trip / 100) % servers.length;
    const { socket } = servers[turn];
    const beforeMs = performance.now();
    socket.write(COMMAND);
    await prompt(socket);
    times[turn].push(performance.now() - beforeMs);
  }
  return times.map(median);
}

function residentKb({ child }: Server): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)]));
}

function ratio(name: string, atMost: number, ours: number, baseline: number, unit: string): Figure {
  return {
    name,
    value: ours / baseline,
    atMost,
    detail: `${ours.toPrecision(3)} ${unit} against ${baseline.toPrecision(3)} ${unit}`,
  };
}

export default async function server(): Promise<Figure[]> {
  const starts: number[][] = [[], []];
  for (let run = 0; run < 2 * STARTS; run++) {
    const started = await start([VIRTEMS, BARE][run % 2]);
    starts[run % 2].push(started.startMs);
    await stop(started);
  }

  const [ours, bare] = [await start(VIRTEMS), await start(BARE)];
  const memory = ratio(
    'resident memory, one session',
    1.6,
    residentKb(ours) / 1024,
    residentKb(bare) / 1024,
    'MB',
  );
  const [aloneMs, bareMs] = await roundTripsMs([ours, bare]);
  const aloneKb = residentKb(ours);
  const idle: net.Socket[] = [];
  while (idle.length < IDLE_SESSIONS) idle.push(await openSession(ours.port));
  await delay(500);
  const eachKb = (residentKb(ours) - aloneKb) / IDLE_SESSIONS;
  const [crowdedMs, bareAgainMs] = await roundTripsMs([ours, bare]);
  for (const socket of idle) socket.destroy();
  await Promise.all([ours, bare].map(stop));

  return [
    ratio('process start to first prompt', 1.4, median(starts[0]), median(starts[1]), 'ms'),
    ratio('round trip of i2cget', 2, aloneMs * 1000, bareMs * 1000, 'µs'),
    memory,
    { name: `each of ${IDLE_SESSIONS} idle sessions`, value: eachKb, unit: 'KB', atMost: 50 },
    ratio('round trip beside them, against alone', 2, crowdedMs / bareAgainMs, aloneMs / bareMs, 'x bare'),
  ];
}
