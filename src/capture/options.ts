// The target's options in a capture, and the stored data that they name.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { InputError, UserError } from '../base/errors.js';
import { onHostFile } from '../base/host-files.js';
import { asList, type TargetOptions } from '../system/options.js';
import type { Capture } from './format.js';

/** Those that decide what the target does. None of the others comes from a capture, so it writes no file of its choice. */
const KEPT_OPTIONS = new Set([
  ...[
    'board',
    'overlay',
    'image',
    'mount',
    'disk',
    'state',
    'app',
    'cflags',
    'speed',
    'sanitize',
    'schedule',
  ],
  ...['config', 'define', 'include', 'clock', 'login', 'strict', 'prompt', 'bootargs', 'plugin'],
]);
const LISTS = new Set(['overlay', 'mount', 'app', 'cflags', 'define', 'include', 'plugin']);
/** A run changes these, so a copy of how they were lies beside the capture. */
const STORES = ['disk', 'state'] as const;

function isWritable(mount: string): boolean {
  return mount.endsWith(':rw');
}

function copyStore(from: string, to: string): void {
  const filter = (each: string): boolean => !fs.lstatSync(each).isSocket();
  if (fs.existsSync(from))
    onHostFile(from, () => fs.cpSync(fs.realpathSync(from), to, { recursive: true, filter }));
}

function storesBeside(file: string): string {
  return `${file}.start`;
}

export function keptOptions(options: TargetOptions): TargetOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => KEPT_OPTIONS.has(name)));
}

/** Comes before the target opens its disk and its state. */
export function saveStores(file: string, options: TargetOptions): void {
  if (asList(options.mount).some(isWritable))
    throw new UserError(
      '--capture cannot be used with a :rw mount, because a replay would not find it as it was',
    );
  for (const name of STORES) {
    const [store, copy] = [options[name], path.join(storesBeside(file), name)];
    if (store === undefined) continue;
    onHostFile(copy, () => fs.rmSync(copy, { recursive: true, force: true }));
    onHostFile(copy, () => fs.mkdirSync(storesBeside(file), { recursive: true }));
    copyStore(store, copy);
  }
}

function fits(name: string, value: unknown): boolean {
  if (Array.isArray(value)) return LISTS.has(name) && value.every((each) => typeof each === 'string');
  if (['login', 'strict', 'sanitize'].includes(name)) return typeof value === 'boolean';
  return typeof value === 'string' || (name === 'clock' && typeof value === 'number');
}

/** The options for a replay, which works on throw-away copies of the stores. `remove` deletes those. */
export function restoreOptions({ file, header }: Capture): { options: TargetOptions; remove(): void } {
  const options = keptOptions(header.options);
  const wrong = Object.entries(options).find(([name, value]) => !fits(name, value));
  if (wrong || asList(options.mount).some(isWritable))
    throw new InputError({ file, line: 1 }, `its option '${wrong?.[0] ?? 'mount'}' is damaged`);
  const used = STORES.filter((name) => options[name] !== undefined);
  if (used.length === 0) return { options, remove() {} };
  if (!fs.existsSync(storesBeside(file)))
    throw new InputError(
      { file: storesBeside(file) },
      `is missing; it holds the ${used.join(' and the ')} as they were`,
    );
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-replay-'));
  for (const name of used) copyStore(path.join(storesBeside(file), name), path.join(scratch, name));
  return {
    options: { ...options, ...Object.fromEntries(used.map((name) => [name, path.join(scratch, name)])) },
    remove: () => fs.rmSync(scratch, { recursive: true, force: true }),
  };
}
