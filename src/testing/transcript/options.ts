import path from 'node:path';
import { Command } from 'commander';
import { InputError, messageOf } from '../../base/errors.js';
import { splitWords } from '../../shell/words.js';
import { BUILT_IN_BOARDS, builtInOverlay } from '../../system/boards.js';
import { addTargetOptions, repeatAppOption } from '../../system/command-line.js';
import type { TargetOptions } from '../../system/options.js';
import type { Transcript } from './parser.js';

const PATH_OPTIONS = new Set([
  'board',
  'overlay',
  'image',
  'mount',
  'disk',
  'state',
  'app',
  'config',
  'include',
  'plugin',
  'vcd',
]);

const PATH_IN_FLAGS = /(?<=(?:^|\s)(?:-I\s*|-(?:include|isystem|iquote)\s+))\S+/g;

/** Applies `move` to an option's value if that is a path on the host. */
export function movePath(name: string, value: string, move: (path: string) => string): string {
  if (name === 'cflags') return value.replace(PATH_IN_FLAGS, move);
  if (name === 'overlay' && builtInOverlay(value)) return value;
  if (!PATH_OPTIONS.has(name) || (name === 'board' && BUILT_IN_BOARDS.includes(value))) return value;
  return name === 'mount' ? value.replace(/^.+?(?=:\/)/, move) : move(value);
}

/** The target options of a transcript, over the `given` ones. Its paths count from its own folder. */
export function targetOptionsOf({ file, options }: Transcript, given: TargetOptions): TargetOptions {
  const merged: Record<string, unknown> = { ...given };
  const beside = (relative: string): string =>
    path.isAbsolute(relative) ? relative : path.join(path.dirname(file), relative);
  for (const { line, text } of options) {
    const parser = addTargetOptions(
      new Command()
        .exitOverride()
        .helpOption(false)
        .configureOutput({ writeErr() {} }),
    );
    try {
      parser.parse(repeatAppOption(splitWords(text, false).map((word) => word.text)), { from: 'user' });
    } catch (error) {
      throw new InputError(
        { file, line },
        messageOf(error)
          .replace(/^error: /, '')
          .replaceAll('\n', ' '),
      );
    }
    for (const [name, value] of Object.entries<unknown>(parser.opts())) {
      if (Array.isArray(value))
        merged[name] = [merged[name] ?? [], value.map((one) => movePath(name, one, beside))].flat();
      else merged[name] = typeof value === 'string' ? movePath(name, value, beside) : value;
    }
  }
  return merged;
}
