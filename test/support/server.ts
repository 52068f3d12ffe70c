import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { onTestFinished } from 'vitest';
import { boot } from '../../src/index.js';
import { launcher } from './programs.js';

const NEGOTIATION = /\xff[\xfb-\xfe][^]|\xff\xfa[^]*?\xff\xf0/g;
const PATIENCE_MS = 30_000;

/** A client that never answers negotiation. Its text is Latin-1, so a character is a byte. */
export class Client {
  raw = '';
  closed = false;
  wake = () => {};

  static async open(port, { prompt = true } = {}) {
    const client = new Client(net.connect({ port, host: '127.0.0.1', noDelay: true }));
    await once(client.socket, 'connect');
    if (prompt) await client.prompt();
    return client;
  }

  constructor(readonly socket) {
    socket.on('data', (chunk) => ((this.raw += chunk.toString('latin1')), this.wake()));
    socket.on('close', () => ((this.closed = true), this.wake()));
    socket.on('error', () => {});
    onTestFinished(() => void socket.destroy());
  }

  send(text) {
    this.socket.write(text, 'latin1');
  }

  /** Takes all that came once `done` accepts it, the far end closes, or patience ends. */
  async read(done, { negotiation = false } = {}) {
    let late = false;
    const timer = setTimeout(() => ((late = true), this.wake()), PATIENCE_MS);
    const text = () => (negotiation ? this.raw : this.raw.replace(NEGOTIATION, ''));
    while (!done(text()) && !this.closed && !late) await new Promise((resolve) => (this.wake = resolve));
    clearTimeout(timer);
    const taken = text();
    this.raw = '';
    return taken;
  }

  until(ending, options) {
    return this.read((text) => text.endsWith(ending), options);
  }

  prompt(options) {
    return this.read((text) => /\] [#$] $/.test(text), options);
  }

  untilClosed() {
    return this.read(() => false);
  }

  /** What stands between a line's echo and the next prompt, with LF. */
  async run(line) {
    this.send(`${line}\r\n`);
    const text = (await this.prompt()).replaceAll('\r\n', '\n');
    return text.replace(/^.*\n/, '').replace(/(TLNT|SHLL) \[[^\]]*\] [#$] $/, '');
  }
}

/** A target in this process with its telnet and raw ports open, closed after the test. */
export async function listening(options = {}) {
  const target = await boot({ clock: 'real', ...options });
  onTestFinished(() => target.close());
  return { target, ...(await target.listen({ rawPort: 0 })) };
}

/** `virtems serve` as a process of its own, killed after the test. */
export async function serve(args = [], { program = [launcher], command = 'serve', ...options } = {}) {
  const child = spawn(process.execPath, [...program, command, '--port', '0', ...args], options);
  const exited = once(child, 'exit').then(([status]) => status);
  onTestFinished(async () => void (child.kill('SIGKILL'), await exited));
  const server = { child, exited, stdout: '', stderr: '', port: 0 };
  child.stderr.on('data', (chunk) => (server.stderr += chunk));
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => /telnet \S+:\d+\n/.test((server.stdout += chunk)) && resolve());
    exited.then(() => reject(new Error(`the server ended: ${server.stderr}`)));
  });
  server.port = Number(/telnet \S+:(\d+)/.exec(server.stdout)[1]);
  return server;
}
