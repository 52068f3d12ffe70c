import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { spawnSync } from 'node:child_process';
import { packagePath } from '../src/base/host-files.js';
import { runAtOnce } from '../src/base/job.js';
import { readBlob, writeBlob } from '../src/fdt/index.js';
import { readTree } from '../src/fdt/load.js';
import { treeSource } from '../src/fdt/source/writer.js';
import { type Figure, growth, median } from './harness.js';

/** Makes about 100 KB of source. */
const USUAL_NODES = 700;
const ROUNDS = 15;

function sourceWith(nodes: number): string {
  const devices = Array.from({ length: nodes }, (_, n) => {
    const address = (0x1000_0000 + n * 0x1000).toString(16);
    return `\tdev${n}: device@${address} {
\t\tcompatible = "bench,device-${n % 20}";
\t\treg = <0x${address} 0x1000>;
\t\tclocks = <&dev${n >> 1} (${n} + 1)>;
\t\tstatus = "okay";
\t};\n`;
  });
  return `/dts-v1/;\n/ {\n\t#address-cells = <1>;\n\t#size-cells = <1>;\n${devices.join('')}};\n`;
}

function readAndWrite(nodes: number): void {
  const input = { file: 'bench.dts', bytes: Buffer.from(sourceWith(nodes)) };
  Array.from(treeSource(readBlob(writeBlob(runAtOnce(readTree(input, () => input))))));
}

function nodeRunMs(args: readonly string[]): number {
  const startMs = performance.now();
  spawnSync(process.execPath, args);
  return performance.now() - startMs;
}

/** What the tree adds to a whole run in a new process, where nothing is compiled or cached yet. */
async function coldBoot(): Promise<Figure> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-'));
  const runOn = (name: string, source: string): string[] => {
    const board = path.join(folder, name);
    fs.writeFileSync(board, source);
    return [packagePath('bin/virtems.js'), 'run', '--board', board, '-c', 'true'];
  };
  try {
    const source = sourceWith(USUAL_NODES);
    const commands = [runOn('large.dts', source), runOn('empty.dts', sourceWith(0)), ['-e', '']];
    // They take turns, so that whatever else the machine is doing slows all three alike.
    const rounds = Array.from({ length: ROUNDS }, () => commands.map(nodeRunMs));
    const addedMs = median(rounds.map(([largeMs, emptyMs]) => largeMs - emptyMs));
    const nodeMs = median(rounds.map(([, , bareMs]) => bareMs));
    return {
      name: "a 100 KB tree's boot, against Node's start",
      value: addedMs / nodeMs,
      atMost: 1,
      detail: `${addedMs.toFixed(1)} ms for ${source.length} bytes, ${nodeMs.toFixed(1)} ms for Node`,
    };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export default async function deviceTrees(): Promise<Figure[]> {
  return [await coldBoot(), await growth('tree nodes', 2 * USUAL_NODES, readAndWrite)];
}
