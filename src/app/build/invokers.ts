// clang lowers C++ exceptions to calls of functions whose names spell their types, and leaves those to the linker.
// runtime/src/libc/exceptions.cpp has the rest of the scheme.
import fs from 'node:fs';
import { store } from './cache.js';
import { cachedLibraryObject } from './compile.js';
import type { Toolchain } from './toolchain.js';

const C_TYPES: Record<string, string> = { v: 'void', i: 'int', j: 'long long', f: 'float', d: 'double' };

/** The volatile variable gives it a frame, so that it puts the stack pointer back when an exception ends its call. */
function invoker(name: string, [result, ...letters]: string): string {
  const types = letters.map((letter) => C_TYPES[letter]);
  const parameters = [
    `${C_TYPES[result]} (*callee)(${types.join() || 'void'})`,
    ...types.map((type, index) => `${type} a${index}`),
  ];
  const call = `callee(${types.map((_, index) => `a${index}`).join()})`;
  return `${C_TYPES[result]} ${name}(${parameters.join()}) { volatile char anchor = 0; return ${call}; }`;
}

/** The number in its name is 2 more than that of its parameters. */
function matcher(name: string, number: string): string {
  const types = Array.from({ length: Number(number) - 2 }, (_, index) => `a${index}`);
  const parameters = types.map((type) => `void *${type}`).join() || 'void';
  return `void *${name}(${parameters}) { return __virtems_find_matching_catch((void *[]) {${[...types, 0].join()}}, ${types.length}); }`;
}

/** An object that defines those of them that these objects and archives call. */
export async function invokersFor(toolchain: Toolchain, files: readonly string[]): Promise<string> {
  const definitions = new Set<string>();
  for (const file of files) {
    const text = fs.readFileSync(file, 'latin1');
    for (const { 0: name, 1: letters, 2: number, index } of text.matchAll(
      /invoke_([vijfd][ijfd]*)|__cxa_find_matching_catch_(\d\d?)/g,
    )) {
      // A name follows its length, which tells it from the middle of another.
      if (text.charCodeAt(index - 1) === name.length)
        definitions.add(letters ? invoker(name, letters) : matcher(name, number));
    }
  }
  const source = [
    'void *__virtems_find_matching_catch(void **, unsigned long);',
    ...[...definitions].sort(),
  ].join('\n');
  return (await cachedLibraryObject(toolchain, store(source, '.c'), '')).file;
}
