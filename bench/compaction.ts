import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { connect } from 'virtems';
import { type Benchmark, type Figure, median } from './harness.js';

const launcher = fileURLToPath(new URL('../bin/virtems.js', import.meta.url));

/** The longest that one session waits for its prompt while another makes the journal compact itself. */
async function longestWait(name: string, fill: string[]): Promise<Figure> {
  const state = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-'));
  const server = spawn(process.execPath, [launcher, 'serve', '--port', '0', '--state', state]);
  try {
    const port = Number(/:(\d+)/.exec(String(await once(server.stdout, 'data')))?.[1]);
    const address = { host: '127.0.0.1', port, timeoutMs: 300_000 };
    const [writer, bystander] = [await connect(address), await connect(address)];
    for (const line of fill) await writer.run(line);
    const journal = (): number => fs.statSync(path.join(state, 'journal')).ino;
    const first = journal();
    let isWriting = true;
    const churn = async (): Promise<void> => {
      for (let round = 0; round < 2000 && journal() === first; round++)
        await writer.run('dd if=/dev/zero of=/churn bs=64k count=16');
    };
    const churned = churn().finally(() => (isWriting = false));
    const waits: number[] = [];
    while (isWriting) {
      const startMs = performance.now();
      await bystander.run('pwd');
      waits.push(performance.now() - startMs);
    }
    await churned;
    if (journal() === first) throw new Error('the journal was not compacted');
    return {
      name: `longest wait for a prompt while --state compacts ${name}`,
      value: waits.reduce((longest, wait) => Math.max(longest, wait)),
      unit: 'ms',
      atMost: 100,
      detail: `median ${median(waits).toFixed(1)} ms of ${waits.length} prompts`,
    };
  } finally {
    server.kill('SIGKILL');
    await once(server, 'exit');
    fs.rmSync(state, { recursive: true });
  }
}

const benchmark: Benchmark = async () => {
  const files = Array.from({ length: 1000 }, (_, index) => `echo ${index} > /0/file${index}`);
  const copies = Array.from({ length: 149 }, (_, index) => `cp -R /0 /${index + 1}`);
  return [
    await longestWait('200 MiB', ['dd if=/dev/zero of=/big bs=64k count=3200']),
    await longestWait('150,000 files', ['mkdir /0', ...files, ...copies]),
  ];
};

export default benchmark;
