import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/errors.js';
import { onHostFile, readHostText } from '../../base/host-files.js';
import { isMarkup } from './parser.js';

const TRANSCRIPT_ENDINGS = new Set(['.txt', '.transcript']);
const LARGEST_UNNAMED_BYTES = 1024 * 1024;

/** The files under a folder, but for hidden ones and installed packages. Links to folders are not followed. */
function filesUnder(folder: string): string[] {
  return onHostFile(folder, () => fs.readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const child = path.join(folder, entry.name);
      if (entry.isDirectory()) return filesUnder(child);
      return fs.statSync(child, { throwIfNoEntry: false })?.isFile() ? child : [];
    });
}

/** A file with another ending counts if it is not Markdown or code, and has a prompt near its start. */
function isTranscript(file: string): boolean {
  const ending = path.extname(file).toLowerCase();
  if (TRANSCRIPT_ENDINGS.has(ending)) return true;
  if (/^\.(md|rst|[cm]?[jt]s|py|exp|xml)$/.test(ending) || fs.statSync(file).size > LARGEST_UNNAMED_BYTES)
    return false;
  return readHostText(file)
    .split('\n', 20)
    .some((line) => !line.startsWith('##') && isMarkup(line.trimEnd()));
}

async function expand(name: string): Promise<string[]> {
  const stat = onHostFile(name, () => fs.statSync(name, { throwIfNoEntry: false }));
  if (stat) return stat.isDirectory() ? filesUnder(name).filter(isTranscript) : [name];
  const { default: picomatch } = await import('picomatch');
  const { base, glob, isGlob } = picomatch.scan(name);
  if (!isGlob) throw new InputError({ file: name }, 'No such file or directory');
  const folder = base || '.';
  const matches = picomatch(glob);
  return fs.existsSync(folder)
    ? filesUnder(folder).filter((file) => matches(path.relative(folder, file)))
    : [];
}

/** The transcripts that files, folders and globs name: each once, in an order that every machine agrees on. */
export async function findTranscripts(names: readonly string[]): Promise<string[]> {
  const files = new Set<string>();
  for (const name of names) {
    const found = await expand(name);
    if (found.length === 0)
      throw new InputError({ file: name }, 'names no transcript (*.txt or *.transcript)');
    for (const file of found.sort()) files.add(path.normalize(file));
  }
  return [...files];
}
