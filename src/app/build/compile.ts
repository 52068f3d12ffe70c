// Compiles one source file.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { packagePath, readHostFile } from '../../base/host-files.js';
import { decodeText, detectUtf16 } from '../../base/text.js';
import { TLS_ALIGNMENT_SECTION } from '../rewrite/layout.js';
import { dropArmHints } from './arm-hints.js';
import { cached, cachePath, type Made, type Product, stampOf, store, temporaryPath } from './cache.js';
import {
  asksForCoverage,
  asksForSanitizer,
  compilerFlags,
  isCxx,
  libraryFlags,
  userFlagsFor,
} from './flags.js';
import { IrModule } from './ir.js';
import { keepVariables } from './keep-variables.js';
import { checked, type Outcome, runTool, type Toolchain } from './toolchain.js';

/** The files that a rule for make names after its colon. */
function prerequisites(rule: string): string[] {
  const words = rule.slice(rule.indexOf(': ') + 2).match(/(?:\\[ #]|\\(?!\r?\n)|[^\s\\])+/g) ?? [];
  return words.map((word) => word.replace(/\\([ #])/g, '$1').replaceAll('$$', '$'));
}

/** Runs clang, and notes which files it reads. */
async function runClang(clang: string, args: readonly string[]): Promise<Outcome & { read: string[] }> {
  const rule = temporaryPath();
  try {
    const outcome = await runTool(clang, [...args, '-MD', '-MF', rule, '-MT', 'object', '-o', '-']);
    return { ...outcome, read: fs.existsSync(rule) ? prerequisites(fs.readFileSync(rule, 'utf8')) : [] };
  } finally {
    fs.rmSync(rule, { force: true });
  }
}

function isUsers(file: string): boolean {
  return !['/usr/', packagePath('runtime'), cachePath()].some((folder) => file.startsWith(folder));
}

/** clang reads only UTF-8. It is given a converted copy of any other file, under that file's own name. */
async function translate(
  clang: string,
  source: string,
  flags: readonly string[],
): ReturnType<typeof runClang> {
  const copies = new Map<string, string>();
  const convert = (file: string): boolean => {
    if (copies.has(file) || !isUsers(file)) return false;
    const bytes = readHostFile(file);
    if (!isUtf8(bytes) || detectUtf16(bytes)) copies.set(file, store(decodeText(bytes), '.txt'));
    return copies.has(file);
  };
  convert(source);
  for (;;) {
    const remapping = [...copies].flatMap(([file, copy]) => [
      '-Xclang',
      '-remap-file',
      '-Xclang',
      `${file};${copy}`,
    ]);
    const outcome = await runClang(clang, [
      ...flags,
      ...remapping,
      '-S',
      '-emit-llvm',
      '-Xclang',
      '-disable-llvm-passes',
      source,
    ]);
    const refused = Array.from(
      outcome.messages.matchAll(/byte order mark detected in '(.*)', but/g),
      ([, file]) => file,
    );
    if (![...outcome.read, ...refused].map(convert).includes(true)) return outcome;
  }
}

/** The linker aligns the thread-local variables, but does not say to what. */
function noteTlsAlignment(module: IrModule): void {
  const alignments = Array.from(
    module.text.matchAll(/^@.* thread_local\b.*, align (\d+)/gm),
    ([, bytes]) => bytes,
  );
  if (alignments.length > 0) module.addSection(TLS_ALIGNMENT_SECTION, `${alignments.join(' ')} `);
}

/** Compiles a file of the user's. Its inputs are named as clang found them. */
export async function compileSource(
  toolchain: Toolchain,
  source: string,
  userFlags: readonly string[],
  cxx = isCxx(source),
): Promise<Made> {
  const flags = [...compilerFlags(toolchain, cxx), ...userFlagsFor(userFlags)];
  const translated = await translate(toolchain.clang, source, [...flags, '-x', cxx ? 'c++' : 'c']);
  const module = new IrModule(checked(translated).output.toString('latin1'));
  if (asksForCoverage(userFlags)) (await import('../coverage/instrument.js')).addCounters(module, isUsers);
  if (asksForSanitizer(userFlags)) (await import('../sanitizer/instrument.js')).addGuards(module);
  module.text = dropArmHints(module.text);
  noteTlsAlignment(module);
  keepVariables(module);
  const kept = Buffer.from(module.text, 'latin1');
  const object = checked(await runTool(toolchain.clang, [...flags, '-c', '-x', 'ir', '-', '-o', '-'], kept));
  return { bytes: object.output, inputs: translated.read, messages: translated.messages + object.messages };
}

/** Changes with the code that decides how a user's file is compiled. */
export function builderStamps(): string[] {
  const folders = ['build', 'coverage', 'sanitizer'].map((name) => packagePath('src', 'app', name));
  return folders.flatMap((folder) => fs.readdirSync(folder).map((name) => stampOf(folder + path.sep + name)));
}

/** All that an object depends on, besides the files that were read for it. */
function keyOf(toolchain: Toolchain, source: string, flags: readonly string[]): unknown {
  return [stampOf(toolchain.clang), compilerFlags(toolchain, isCxx(source)), source, flags];
}

export function cachedObject(
  toolchain: Toolchain,
  source: string,
  flags: readonly string[],
): Promise<Product> {
  return cached([keyOf(toolchain, source, flags), process.cwd(), builderStamps()], '.o', async () => {
    const made = await compileSource(toolchain, source, flags);
    return { ...made, inputs: made.inputs.map((file) => path.resolve(file)) };
  });
}

/** Compiles a file of runtime/. `headers` are the names of its headers, since a new one may hide another. */
export function cachedLibraryObject(toolchain: Toolchain, source: string, headers: string): Promise<Product> {
  const flags = libraryFlags();
  return cached([keyOf(toolchain, source, flags), headers], '.o', async () => {
    const outcome = await runClang(toolchain.clang, [
      ...compilerFlags(toolchain, isCxx(source)),
      ...flags,
      '-c',
      source,
    ]);
    return { bytes: checked(outcome).output, inputs: outcome.read };
  });
}
