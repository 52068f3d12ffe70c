import type { BuiltApplication } from '../built.js';

export interface Frame {
  readonly function: string;
  readonly file?: string;
  readonly line?: number;
  /** It belongs to virtems's libraries. */
  readonly inLibrary: boolean;
}

/** The frames at these offsets in the code, the innermost first. */
export function framesAt({ layout }: BuiltApplication, offsets: readonly number[]): Frame[] {
  return offsets.map((offset) => {
    const [name = '?', , , inLibrary = false] =
      layout.functions.findLast(([, start]) => start <= offset) ?? [];
    return { function: name, inLibrary };
  });
}

export function formatFrame({ function: name, file, line }: Frame): string {
  return file === undefined ? name : `${name} at ${file}:${line}`;
}

/** Says what a trap of WebAssembly means in C. */
export function describeTrap(error: Error): string {
  return error instanceof RangeError ? 'stack overflow: calls nest too deep' : `trap: ${error.message}`;
}
