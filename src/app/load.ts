// From the files that `--app` names to a program for one board.
import fs from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { InputError, UserError } from '../base/errors.js';
import { packagePath, readHostFile } from '../base/host-files.js';
import { limits } from '../base/limits.js';
import { alignUp } from '../base/numbers.js';
import type { DeviceTree } from '../fdt/tree.js';
import { useChecker } from './bindings.js';
import { cached, stampOf } from './build/cache.js';
import { asksForSanitizer, isSource } from './build/flags.js';
import { buildApplication, type BuildRequest } from './build/index.js';
import { type BuiltApplication, LINK_BASE, readBuilt } from './built.js';
import { NULL_PAGE_BYTES } from './memory.js';
import { Program } from './program.js';
import { type Image, type Observed, rewrite } from './rewrite/index.js';
import { type Ram, SANITIZED_SECTION } from './rewrite/layout.js';
import { FormatError } from './wasm/bytes.js';
import { webAssembly } from './wasm/host.js';

/** For a tree that describes no memory. */
const DEFAULT_RAM: Ram = { base: 0xb000_0000, bytes: 16 * 1024 * 1024 };
const ADDRESS_SPACE_BYTES = 2 ** 32;
/** Programs stay loaded, so that the next target of a test suite boots at once. */
const PROGRAMS_KEPT = 16;

const WITHOUT_GUARDS =
  'was built without --sanitize, so the heap and the directives are checked, but not variables or arithmetic';

/** A way of rewriting a program that shows some of its instructions to `Application.observer`. */
export interface Observation {
  /** Tells it from the others in the cache. */
  readonly name: string;
  choose(built: BuiltApplication): Observed;
}

export interface Loaded {
  readonly program: Program;
  /** Every file that it was built from. */
  readonly inputs: readonly string[];
  /** The compiler's warnings. */
  readonly messages: string;
}

const programs = new Map<string, Program>();

/** The board's largest bank of memory that 32 bits can reach. */
export function chooseRam(tree: DeviceTree): Ram {
  const banks = tree.nodes
    .filter((node) => node.string('device_type') === 'memory')
    .flatMap((node) => node.regions)
    .map(({ address, size }) => {
      const base = alignUp(Math.max(Number(address), NULL_PAGE_BYTES), NULL_PAGE_BYTES);
      const bytes =
        Math.min(
          Number(address + size),
          ADDRESS_SPACE_BYTES - NULL_PAGE_BYTES,
          base + limits.workspaceBytes,
        ) - base;
      return { base, bytes: bytes - (bytes % NULL_PAGE_BYTES) };
    });
  return banks.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes)[0] ?? DEFAULT_RAM;
}

/** Changes with the code that rewrites. */
function rewriterStamp(): string[] {
  const folders = ['rewrite', 'wasm'].map((name) => packagePath('src', 'app', name));
  return folders.flatMap((folder) => fs.readdirSync(folder).map((name) => stampOf(path.join(folder, name))));
}

function hasGuards({ module }: BuiltApplication): boolean {
  return module.section(SANITIZED_SECTION) !== undefined;
}

async function imageOf(
  built: BuiltApplication,
  ram: Ram,
  sanitize: boolean,
  observation?: Observation,
): Promise<Image> {
  const isSanitized = sanitize || hasGuards(built);
  if (isSanitized) useChecker((await import('./sanitizer/index.js')).checker);
  const { file } = await cached(
    [built.digest, ram, isSanitized, observation?.name, rewriterStamp(), process.version],
    '.image',
    () => {
      if (!webAssembly.validate(built.module.bytes)) throw new FormatError('its code is not valid');
      return {
        bytes: serialize(rewrite(built, ram, observation?.choose(built), undefined, isSanitized)),
        inputs: [],
      };
    },
  );
  return deserialize(fs.readFileSync(file)) as Image;
}

async function readProgram(
  file: string,
  name: string,
  ram: Ram,
  sanitize: boolean,
  observation?: Observation,
): Promise<Program> {
  const bytes = readHostFile(file);
  try {
    const built = readBuilt(bytes);
    const neededBytes = built.layout.end - LINK_BASE;
    if (neededBytes > ram.bytes) {
      throw new InputError(
        { file: name },
        `its variables take ${neededBytes} bytes, and the board's largest memory has ${ram.bytes}`,
      );
    }
    return new Program(
      name,
      built,
      await imageOf(built, ram, sanitize, observation),
      observation && (() => observation.choose(built)),
    );
  } catch (error) {
    if (error instanceof UserError || !(error instanceof Error) || 'errno' in error) throw error;
    // A file that only looks like ours can trip the reader anywhere.
    const reason = error instanceof FormatError ? error.message : `it is malformed (${error.message})`;
    throw new InputError({ file: name }, `not an application that virtems can run: ${reason}`);
  }
}

/** A built application may have any name, as `a.out` and RTEMS's `hello.exe` have. */
function isBuilt(files: readonly string[]): boolean {
  return files.length === 1 && !isSource(files[0]) && !/\.(o|obj|a)$/.test(files[0]);
}

export async function loadProgram(
  request: BuildRequest,
  ram: Ram,
  observation?: Observation,
): Promise<Loaded> {
  const [name] = request.files;
  const { file, inputs, messages } = isBuilt(request.files)
    ? { file: name, inputs: [path.resolve(name)], messages: '' }
    : await buildApplication(request);
  const sanitize = asksForSanitizer(request.flags);
  const key = JSON.stringify([file, name, stampOf(file), ram, sanitize, observation?.name]);
  const program = programs.get(key) ?? (await readProgram(file, name, ram, sanitize, observation));
  programs.delete(key);
  programs.set(key, program);
  if (programs.size > PROGRAMS_KEPT) programs.delete(programs.keys().next().value as string);
  const warning = sanitize && !hasGuards(program.built) ? `${name} ${WITHOUT_GUARDS}\n` : '';
  return { program, inputs, messages: messages + warning };
}
