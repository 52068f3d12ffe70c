import { PosixError } from '../base/errno.js';
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { sorted } from '../base/sort.js';
import type { FileContext } from '../fs/file-context.js';

/** Matching a name may take its length times the pattern's. It yields after about this many such steps. */
const STEPS_PER_YIELD = 100_000;
const PATHS_PER_YIELD = 256;

/** `undefined` is `*`. Anything else tests one character. */
type Element = ((character: string) => boolean) | undefined;

export function hasWildcard(text: string): boolean {
  return /[*?[]/.test(text);
}

function compileSet(set: string): Element {
  const negated = /^[!^]/.test(set);
  const ranges = [...set.slice(Number(negated)).matchAll(/([^])(?:-([^]))?/gu)];
  return (character) =>
    negated !== ranges.some(([, low, high = low]) => low <= character && character <= high);
}

function compile(pattern: string): Element[] {
  return (pattern.match(/\*+|\[[^\]]{1,255}\]|[^]/gu) ?? []).map((piece) => {
    if (piece.startsWith('*')) return undefined;
    if (piece.startsWith('[') && piece.length > 2) return compileSet(piece.slice(1, -1));
    return (character) => piece === '?' || character === piece;
  });
}

/** Backs up only to the last star, so unlike a regular expression no pattern takes exponential time. */
function matches(elements: readonly Element[], name: string): boolean {
  const characters = [...name];
  let [at, starAt, starFrom] = [0, -1, 0];
  for (let index = 0; index < characters.length;) {
    if (at < elements.length && !elements[at]) [starAt, starFrom] = [at++, index];
    else if (elements[at]?.(characters[index])) [at, index] = [at + 1, index + 1];
    else if (starAt >= 0) [at, index] = [starAt + 1, ++starFrom];
    else return false;
  }
  return elements.slice(at).every((element) => !element);
}

/** The names in a directory, or none when it cannot be read. */
export function namesIn(files: FileContext, directory: string): string[] {
  try {
    return files.list(directory || '.');
  } catch (error) {
    if (error instanceof PosixError) return [];
    throw error;
  }
}

/** The sorted paths that a pattern with `*`, `?` and `[a-z]` names. */
export function* glob(files: FileContext, pattern: string): Job<string[]> {
  // No such path can exist, and each of its names would lengthen every path found so far.
  if (pattern.split('/').length > limits.pathNames) return [];
  let paths = [''];
  let steps = 0;
  for (const [index, segment] of pattern.split('/').entries()) {
    if (index > 0) paths = paths.map((path) => `${path}/`);
    if (paths.length > PATHS_PER_YIELD) yield;
    if (!hasWildcard(segment)) {
      paths = paths.map((path) => path + segment);
      continue;
    }
    const elements = compile(segment);
    const found: string[] = [];
    for (const directory of paths) {
      for (const name of namesIn(files, directory)) {
        const hidden = name.startsWith('.') && !segment.startsWith('.');
        if (!hidden && matches(elements, name)) found.push(directory + name);
        if ((steps += name.length * (segment.length + 10)) < STEPS_PER_YIELD) continue;
        steps = 0;
        yield;
      }
      if (found.length > limits.commandWords) {
        throw new UserError(`${pattern}: matches more than ${limits.commandWords} paths`);
      }
      yield;
    }
    paths = found;
  }
  const existing: string[] = [];
  for (const [index, path] of paths.entries()) {
    if (files.tryStat(path, false)) existing.push(path);
    if ((index + 1) % PATHS_PER_YIELD === 0) yield;
  }
  return yield* sorted(existing, (a, b) => (a < b ? -1 : 1));
}
