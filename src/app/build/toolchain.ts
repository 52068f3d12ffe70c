// Finds clang, and the headers and libraries for WebAssembly that go with it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError, VerbatimError } from '../../base/errors.js';

export const BUILD_FAILURE = 2;
export const TARGET_FLAG = '--target=wasm32-wasi';

const DEBIAN_C = 'sudo apt-get install clang lld wasi-libc libclang-rt-dev-wasm32';
const DEBIAN_CXX = 'sudo apt-get install libc++-dev-wasm32';
const ANY_SYSTEM = 'unpack a release of wasi-sdk, and set WASI_SDK_PATH to its folder';

/** By the `ID` or `ID_LIKE` in /etc/os-release, or by Node's name for the platform. */
const INSTALL_LINES: Readonly<Record<string, { c: string; cxx?: string }>> = {
  debian: { c: DEBIAN_C, cxx: DEBIAN_CXX },
  arch: {
    c: 'sudo pacman -S clang lld wasi-libc wasi-compiler-rt',
    cxx: 'sudo pacman -S wasi-libc++ wasi-libc++abi',
  },
  alpine: { c: 'apk add clang lld wasi-sdk' },
};

export interface Toolchain {
  readonly clang: string;
  /** wasi-libc's headers and libraries. */
  readonly includeFolder: string;
  readonly libraryFolder: string;
  /** libc++'s headers, if it is installed. */
  readonly cxxIncludeFolder: string | undefined;
}

export interface Outcome {
  readonly status: number;
  readonly output: Buffer;
  readonly messages: string;
}

export function missingTool(what: string, language: 'c' | 'cxx' = 'c'): UserError {
  const release = fs.existsSync('/etc/os-release') ? fs.readFileSync('/etc/os-release', 'utf8') : '';
  const systems = Array.from(release.matchAll(/^ID(?:_LIKE)?="?([^"\n]*)/gm), ([, ids]) =>
    ids.split(' '),
  ).flat();
  const lines = systems.map((name) => INSTALL_LINES[name]).find(Boolean);
  return new UserError(
    `${what} is missing. To install it:\n  ${lines?.[language] ?? lines?.c ?? ANY_SYSTEM}`,
    BUILD_FAILURE,
  );
}

function firstThatExists(candidates: readonly string[], inside = ''): string | undefined {
  return candidates.find((candidate) => fs.existsSync(path.join(candidate, inside)));
}

export function findProgram(name: string, folders: readonly string[] = []): string | undefined {
  const all = [...folders, ...(process.env.PATH ?? '').split(path.delimiter).filter(Boolean)];
  return firstThatExists(all.map((folder) => path.join(folder, name)));
}

export function findToolchain(): Toolchain {
  const { WASI_SDK_PATH: sdk, VIRTEMS_CLANG: chosen = 'clang' } = process.env;
  const clang = sdk
    ? firstThatExists([path.join(sdk, 'bin', 'clang')])
    : chosen.includes('/')
      ? firstThatExists([chosen])
      : findProgram(chosen);
  if (!clang && sdk) throw new UserError(`WASI_SDK_PATH is ${sdk}, which has no bin/clang`, BUILD_FAILURE);
  if (!clang) throw missingTool(`building an application needs a compiler, and ${chosen}`);
  const roots = sdk ? [path.join(sdk, 'share', 'wasi-sysroot')] : ['/usr', '/usr/share/wasi-sysroot'];
  const targets = (kind: string): string[] =>
    roots.flatMap((root) => ['wasm32-wasi', 'wasm32-wasip1'].map((name) => path.join(root, kind, name)));
  const includes = [
    ...targets('include'),
    ...roots.filter((root) => root !== '/usr').map((root) => path.join(root, 'include')),
  ];
  const includeFolder = firstThatExists(includes, 'math.h');
  const libraryFolder = firstThatExists(targets('lib'), 'libc.a');
  if (!includeFolder || !libraryFolder) throw missingTool('wasi-libc');
  const cxxIncludeFolder = firstThatExists(
    includes.map((folder) => path.join(folder, 'c++', 'v1')),
    'vector',
  );
  return { clang: path.resolve(clang), includeFolder, libraryFolder, cxxIncludeFolder };
}

let running = 0;
const waiting: (() => void)[] = [];

/** Runs a tool to its end. No more run at once than there are processors. */
export async function runTool(
  program: string,
  args: readonly string[],
  input?: string | Uint8Array,
): Promise<Outcome> {
  const { spawn } = await import('node:child_process');
  if (running < os.availableParallelism()) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await new Promise((resolve, reject) => {
      const child = spawn(program, args);
      const [output, messages]: Buffer[][] = [[], []];
      child.stdout.on('data', (data: Buffer) => output.push(data));
      child.stderr.on('data', (data: Buffer) => messages.push(data));
      child.stdin.on('error', () => {}).end(input);
      child.on('error', ({ message }) =>
        reject(new UserError(`${program} does not run: ${message}`, BUILD_FAILURE)),
      );
      child.on('close', (status) =>
        resolve({
          status: status ?? 1,
          output: Buffer.concat(output),
          messages: Buffer.concat(messages).toString(),
        }),
      );
    });
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

/** Fails with the tool's own words. */
export function checked(outcome: Outcome): Outcome {
  if (outcome.status === 0) return outcome;
  throw new VerbatimError(
    outcome.messages.trimEnd() || 'the compiler failed, and said nothing',
    BUILD_FAILURE,
  );
}
