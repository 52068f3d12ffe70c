import { execFileSync } from 'node:child_process';
import { UserError } from '../../src/base/errors.js';
import { runAtOnce } from '../../src/base/job.js';
import { toBytes } from '../../src/base/text.js';
import { readOverlay, readTree } from '../../src/fdt/load.js';
import type { FileFinder } from '../../src/fdt/source/scanner.js';
import { treeSource } from '../../src/fdt/source/writer.js';
import type { DeviceTree } from '../../src/fdt/tree.js';

type Content = string | Uint8Array;

function among(files: Record<string, Content>): FileFinder {
  return (file) => {
    if (!Object.hasOwn(files, file)) throw new UserError(`${file}: No such file or directory`);
    return { file, bytes: toBytes(files[file]) };
  };
}

export function read(content: Content, files: Record<string, Content> = {}): DeviceTree {
  return runAtOnce(readTree({ file: 'board.dts', bytes: toBytes(content) }, among(files)));
}

/** A tree from the inside of its root node. */
export function treeOf(body: string): DeviceTree {
  return read(`/dts-v1/; / { ${body} };`);
}

export function overlaid(base: DeviceTree, overlay: Content): DeviceTree {
  return runAtOnce(readOverlay(base, { file: 'extra.dtso', bytes: toBytes(overlay) }, among({})));
}

export function sourceOf(tree: DeviceTree): string {
  return [...treeSource(tree)].join('').trimEnd();
}

export function compile(source: Content, ...flags: string[]): Buffer {
  return execFileSync('dtc', ['-q', ...flags, '-I', 'dts', '-O', 'dtb', '-'], { input: source });
}

export function decompile(blob: Uint8Array): string {
  return execFileSync('dtc', ['-q', '-I', 'dtb', '-O', 'dts', '-'], { input: blob, encoding: 'utf8' });
}
