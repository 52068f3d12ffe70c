// Says where in a user's own code an exception came from.
import { formatPosition, messageOf, type SourcePosition } from './errors.js';

type Translate = (line: number, column: number) => SourcePosition | undefined;

/** By the name that a compiled script has in stack traces. */
const scripts = new Map<string, Translate>();

export function addUserScript(name: string, translate: Translate): void {
  scripts.set(name, translate);
}

/** The innermost call in a user's script, if the exception passed through one. */
export function userPositionOf(error: unknown): SourcePosition | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const frame of stack.split('\n').filter((line) => line.startsWith('    at '))) {
    const [, place = '', line, column] = /(.*):(\d+):(\d+)\)?$/.exec(frame) ?? [];
    for (const [name, translate] of scripts) {
      if (place.endsWith(name)) return translate(Number(line), Number(column));
    }
  }
  return undefined;
}

export function describeBug(error: unknown): string {
  const position = userPositionOf(error);
  return `internal error: ${position ? `${formatPosition(position)}: ` : ''}${messageOf(error)}`;
}
