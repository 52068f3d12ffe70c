// Keeps what was built, and knows by the content of its inputs whether it still holds.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Past this, the older half of the files goes. */
const CACHE_BYTES = 1024 * 1024 * 1024;
const PRUNING_INTERVAL_MS = 3_600_000;

/** The stamp spares reading a file that has not been touched. */
type Input = [file: string, stamp: string, digest: string];

interface Entry {
  readonly output: string;
  readonly inputs: Input[];
  /** What the tools said, to be said again. */
  readonly messages: string;
}

export interface Made {
  readonly bytes: Uint8Array;
  readonly inputs: readonly string[];
  readonly messages?: string;
}

export interface Product {
  /** Its name comes from its content, so it never changes. */
  readonly file: string;
  readonly inputs: readonly string[];
  readonly messages: string;
}

export function digestOf(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 32);
}

/** Changes whenever the file does. */
export function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : '';
}

let folder: string | undefined;

function openFolder(): string {
  const { VIRTEMS_CACHE, XDG_CACHE_HOME } = process.env;
  const chosen = path.resolve(
    VIRTEMS_CACHE || path.join(XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'virtems', 'builds'),
  );
  try {
    fs.mkdirSync(chosen, { recursive: true });
    fs.accessSync(chosen, fs.constants.W_OK);
    return chosen;
  } catch {
    // With no home, builds are kept for this run only.
    const temporary = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-'));
    process.once('exit', () => fs.rmSync(temporary, { recursive: true, force: true }));
    return temporary;
  }
}

export function cachePath(...names: string[]): string {
  return path.join((folder ??= openFolder()), ...names);
}

export function temporaryPath(): string {
  return cachePath(`${randomUUID()}.tmp`);
}

/** Several programs may build at once, so a file appears whole or not at all. */
export function save(file: string, content: string | Uint8Array): void {
  const temporary = temporaryPath();
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, content);
  fs.renameSync(temporary, file);
}

/** Saves bytes under a name made from them. */
export function store(content: string | Uint8Array, ending = ''): string {
  const file = cachePath(digestOf(content) + ending);
  if (!fs.existsSync(file)) save(file, content);
  return file;
}

function readEntry(file: string): Entry | undefined {
  try {
    const entry = JSON.parse(fs.readFileSync(file, 'utf8')) as Entry;
    const touched = entry.inputs.filter(([input, stamp]) => stampOf(input) !== stamp);
    for (const input of touched) {
      input[1] = stampOf(input[0]);
      if (digestOf(fs.readFileSync(input[0])) !== input[2]) return undefined;
    }
    if (touched.length > 0) save(file, JSON.stringify(entry));
    return fs.existsSync(entry.output) ? entry : undefined;
  } catch {
    return undefined;
  }
}

function prune(): void {
  const marker = cachePath('pruned');
  if (Date.now() - (fs.statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < PRUNING_INTERVAL_MS)
    return;
  save(marker, '');
  const files = fs
    .readdirSync(cachePath())
    .filter((name) => /^[0-9a-f-]{32}/.test(name))
    .flatMap((name) => {
      const stats = fs.statSync(cachePath(name), { throwIfNoEntry: false });
      return stats ? [{ name, bytes: stats.size, usedMs: Math.max(stats.atimeMs, stats.mtimeMs) }] : [];
    });
  if (files.reduce((sum, { bytes }) => sum + bytes, 0) <= CACHE_BYTES) return;
  const older = files.sort((a, b) => a.usedMs - b.usedMs).slice(0, files.length / 2);
  for (const { name } of older) fs.rmSync(cachePath(name), { force: true });
}

/** `key` is all that decides the result, besides the content of the inputs that `make` names. */
export async function cached(
  key: unknown,
  ending: string,
  make: () => Made | Promise<Made>,
): Promise<Product> {
  const entryFile = cachePath(`${digestOf(JSON.stringify([key, ending]))}.json`);
  const entry = readEntry(entryFile);
  if (entry)
    return { file: entry.output, inputs: entry.inputs.map(([file]) => file), messages: entry.messages };
  prune();
  const startedMs = Date.now();
  const made = await make();
  const { messages = '' } = made;
  const files = [...new Set(made.inputs)];
  const output = store(made.bytes, ending);
  // A file that was saved during the build may not be what was read.
  const isSteady = (file: string): boolean =>
    file.startsWith(cachePath()) ||
    (fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) <= startedMs;
  if (files.every(isSteady)) {
    const inputs = files.map((file): Input => [file, stampOf(file), digestOf(fs.readFileSync(file))]);
    save(entryFile, JSON.stringify({ output, inputs, messages } satisfies Entry));
  }
  return { file: output, inputs: files, messages };
}
