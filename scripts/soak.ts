// `npm run soak [-- SECONDS]`: sessions come and go on a loopback server, whose memory should stay level.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { packagePath } from '../src/base/host-files.js';
import { connect } from '../src/testing/connect.js';

const DEFAULT_SECONDS = 600;
const VISITORS = 8;
const PAUSE_MS = 150;
const MIB = 1024 * 1024;

/** Loaded into the server, to tell what it holds after a collection. */
const PROBE = `process.on('message', () => (gc(), gc(), process.send(process.memoryUsage())));
  process.on('disconnect', () => process.exit(1));
  process.channel.unref();`;

/** Each visit runs one of these, which leaves nothing behind. `%` is the visitor's number. */
const WORK: readonly (readonly string[])[] = [
  ['i2cget /dev/i2c-0 0x48 0 2', 'i2c dump 0 0x68 0 8', 'spi transfer 0 -c 1 w1 0x9f r3', 'sim get 0@0x48'],
  ['cp -R /examples /copy%', 'ls -lR /copy% | wc', 'grep -rc sem /copy%', 'md5 /copy%/*.sh', 'rm -r /copy%'],
  ['dd if=/dev/zero of=/big% bs=64k count=16', 'hexdump -C /big% | tail -n 2', 'rm /big%'],
  [
    'sem create S% -b -p -i; task create T% 20',
    'task start T% "sem obtain S%; work 1; sem release S%; echo lap; task sleep 2" --loop=3',
    'task sleep 20; task; cpuuse; trace timeline -n 20',
    'task delete T%; sem delete S%',
  ],
  ['queue create Q% 4 32', 'queue send Q% hello', 'queue receive Q%', 'queue delete Q%'],
  ['can send can0 10%#DEADBEEF -n 20 -w', 'can dump can1 -n 5 -t 2', 'can status'],
  ['fdt dump > /tree%.dts', 'fdt save /tree%.dtb', 'fdt ls -r | head', 'rm /tree%.*'],
  ['mfill 0x2040%000 256 0x5a', 'mdump 0x2040%000 64', 'help', 'board', 'no-such-command'],
];

/** A client types one of these and drops the connection in the middle of it. */
const ABANDONED = ['sleep 1000', 'cat /dev/zero', 'event receive 1 any', 'log -f', 'top', 'ech\x1b['];

const totals = { sessions: 0, dropped: 0, lines: 0, slowestMs: 0 };

async function startServer(): Promise<{ server: ChildProcess; port: number }> {
  const probe = ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(PROBE)}`];
  const server = spawn(process.execPath, [...probe, packagePath('bin/virtems.js'), 'serve', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const [address] = await once(server.stdout as NodeJS.ReadableStream, 'data');
  return { server, port: Number(/:(\d+)/.exec(String(address))?.[1]) };
}

async function work(port: number, visitor: number, lines: readonly string[]): Promise<void> {
  const session = await connect({ port, timeoutMs: 60_000 });
  for (const line of lines) {
    const startMs = performance.now();
    const { output } = await session.run(line.replaceAll('%', `${visitor}`));
    if (output.includes('internal error')) throw new Error(`'${line}' gave: ${output}`);
    totals.slowestMs = Math.max(totals.slowestMs, performance.now() - startMs);
    totals.lines++;
    await delay(PAUSE_MS);
  }
  await session.close();
}

async function abandon(port: number, line: string): Promise<void> {
  const socket = net.connect({ host: '127.0.0.1', port });
  await once(socket, 'connect');
  socket.write(`${line}\r`);
  await delay(PAUSE_MS);
  socket.resetAndDestroy();
  totals.dropped++;
}

async function visit(port: number, visitor: number, untilMs: number): Promise<void> {
  for (let turn = visitor; performance.now() < untilMs; turn++, totals.sessions++) {
    if (turn % 5 === 0) await abandon(port, ABANDONED[(turn / 5) % ABANDONED.length]);
    else await work(port, visitor, WORK[turn % WORK.length]);
  }
}

async function report(server: ChildProcess, when: string): Promise<void> {
  server.send('memory');
  const [{ rss, heapUsed, external }] = (await once(server, 'message')) as [NodeJS.MemoryUsage];
  const [resident, live] = [rss, heapUsed + external].map((bytes) => (bytes / MIB).toFixed(1).padStart(6));
  console.log(`${when.padStart(8)} ${resident} MiB resident ${live} MiB live, ${totals.sessions} sessions`);
}

async function soak(seconds: number): Promise<void> {
  const { server, port } = await startServer();
  const exited = once(server, 'exit');
  const died = exited.then(([status, signal]) =>
    Promise.reject(new Error(`the server ended: ${signal ?? status}`)),
  );
  const run = async (): Promise<void> => {
    await report(server, 'start');
    const startMs = performance.now();
    for (let tenth = 1; tenth <= 10; tenth++) {
      const untilMs = startMs + tenth * seconds * 100;
      await Promise.all(Array.from({ length: VISITORS }, (_, visitor) => visit(port, visitor, untilMs)));
      await report(server, `${(tenth * seconds) / 10} s`);
    }
    const left = (await (await connect({ port })).run('who')).output.match(/\/dev\/pty/g)?.length ?? 0;
    if (left !== 1) throw new Error(`${left - 1} sessions outlived their clients`);
  };
  try {
    await Promise.race([run(), died]);
  } finally {
    server.kill();
    await exited;
  }
  const { sessions, dropped, lines, slowestMs } = totals;
  console.log(
    `${sessions} sessions, ${dropped} of them dropped; ${lines} lines, the slowest ${slowestMs.toFixed(0)} ms`,
  );
}

const seconds = Number(process.argv[2] ?? DEFAULT_SECONDS);
if (!(seconds > 0 && Number.isFinite(seconds))) {
  console.error('usage: npm run soak [-- SECONDS]');
  process.exit(2);
}
await soak(seconds);
