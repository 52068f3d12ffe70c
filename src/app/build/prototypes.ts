// Writes the headers that declare the host's calls.
import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '../../base/host-files.js';
import { groups } from '../api/index.js';
import { cachePath, digestOf, save } from './cache.js';

/** Each installed copy has one, so that a change to one header does not move the others. */
export function prototypeFolder(): string {
  return cachePath('include', digestOf(packagePath()));
}

/** Changes when any prototype does. */
export function prototypesDigest(): string {
  return digestOf(
    groups.map(({ name, calls }) => name + calls.map(({ prototype }) => prototype).join()).join(),
  );
}

function headerOf(name: string): string {
  const prototypes = groups
    .filter((group) => group.name === name)
    .flatMap(({ calls }) =>
      calls.map(({ prototype }) => `${prototype.replace('_Noreturn', '__attribute__((noreturn))')};`),
    );
  const inCxx = (line: string): string[] => ['#ifdef __cplusplus', line, '#endif'];
  return ['#pragma once', ...inCxx('extern "C" {'), ...prototypes, ...inCxx('}'), ''].join('\n');
}

export function writePrototypes(): void {
  for (const name of new Set(groups.map((group) => group.name))) {
    const file = path.join(prototypeFolder(), 'virtems', 'calls', `${name}.h`);
    const header = headerOf(name);
    if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== header) save(file, header);
  }
}
