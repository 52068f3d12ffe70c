import { expect } from 'vitest';
import { launcher, scratch, virtems } from '../support/programs.js';
import { Client, serve } from '../support/server.js';

/** Small enough that whatever grows without a bound soon ends the process. */
const HEAP_CAP = '--max-old-space-size=256';

/** A server under a cap on memory, with `files` in /host, and a session that only watches. */
export async function guardedServer({ files = {}, args = [] } = {}) {
  const flags = ['--mount', `${scratch(files)}:/host`, ...args];
  const server = await serve(flags, { program: [HEAP_CAP, launcher] });
  const bystander = await Client.open(server.port);
  return {
    port: server.port,
    printed: () => server.stdout,
    bystander,
    open: (options) => Client.open(server.port, options),
    /** Types a line in a new session, and returns once the server has begun on it. */
    async start(line) {
      const client = await Client.open(server.port);
      client.send(`${line}\r`);
      await client.read((text) => text.includes('\n'));
      return client;
    },
    async expectUnharmed() {
      for (const word of ['still', 'here']) expect(await bystander.run(`echo ${word}`)).toBe(`${word}\n`);
      expect(server.stderr).toBe('');
    },
    expectAlone: () =>
      expect.poll(() => bystander.run('ls /dev/pty*'), { timeout: 30_000 }).toBe('/dev/pty0\n'),
  };
}

/** `virtems` under the cap on memory and that on time, in a folder with these files. Gives all that it printed. */
export function capped(args, files = {}) {
  const env = { ...process.env, NODE_OPTIONS: HEAP_CAP };
  const { stdout, stderr, signal } = virtems(args, { cwd: scratch(files), env, maxBuffer: Infinity });
  expect(signal).toBe(null);
  return stdout + stderr;
}

export const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
