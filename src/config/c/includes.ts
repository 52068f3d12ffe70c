import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/errors.js';
import { onHostFile, readHostText } from '../../base/host-files.js';
import { type SourceLine, sourceLines } from './source-lines.js';

export interface SourceFile {
  /** The same however the file was reached. */
  readonly identity: string;
  readonly characters: number;
  readonly lines: readonly SourceLine[];
}

export interface HeaderName {
  readonly name: string;
  /** Written in quotes rather than angle brackets. */
  readonly local: boolean;
}

export function parseHeaderName(text: string): HeaderName | undefined {
  const match = /^\s*(?:"([^"]+)"|<([^>]+)>)/.exec(text);
  return match ? { name: match[1] ?? match[2], local: match[1] !== undefined } : undefined;
}

export function readSourceText(file: string): string {
  const text = readHostText(file);
  if (text.includes('\0')) throw new InputError({ file }, 'not a text file');
  return text;
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A name that is too long, or a folder that may not be searched, holds no header for us.
    return false;
  }
}

/** Finds an application's files, and reads each once. */
export class SourceFiles {
  private readonly files = new Map<string, SourceFile>();

  constructor(private readonly includeDirs: readonly string[]) {}

  find({ name, local }: HeaderName, includer: string): string | undefined {
    const folders = local ? [path.dirname(includer), ...this.includeDirs] : this.includeDirs;
    return (path.isAbsolute(name) ? [name] : folders.map((folder) => path.join(folder, name))).find(isFile);
  }

  read(file: string): SourceFile {
    let source = this.files.get(file);
    if (!source) {
      const text = readSourceText(file);
      const identity = isFile(file) ? onHostFile(file, () => fs.realpathSync(file)) : file;
      source = { identity, characters: text.length, lines: sourceLines(text, file) };
      this.files.set(file, source);
    }
    return source;
  }
}
