import { packagePath } from '../../base/host-files.js';
import { prototypeFolder } from './prototypes.js';
import { missingTool, TARGET_FLAG, type Toolchain } from './toolchain.js';

const MACHINE_FLAGS = [
  TARGET_FLAG,
  // Without these, clang makes atomic and thread-local variables plain ones.
  ...['-matomics', '-mbulk-memory', '-ftls-model=local-exec'],
  // As on ARM.
  '-funsigned-char',
  // A null pointer should fault where it is used, and not be reasoned away.
  '-fno-delete-null-pointer-checks',
  // Otherwise clang drops an allocation that is not used, and assumes that none sets errno.
  ...'malloc calloc realloc aligned_alloc memalign strdup strndup free'
    .split(' ')
    .map((name) => `-fno-builtin-${name}`),
  ...['-D__rtems__', '-D__virtems__'],
  ...['-O2', '-g', '-Wno-unused-command-line-argument'],
];

/** invokers.ts supplies what this makes the code call. */
const EXCEPTION_FLAGS = ['-mllvm', '-enable-emscripten-cxx-exceptions'];

/** RTEMS's GCC has this default, and clang an older one. */
const CXX_STANDARD = '-std=gnu++17';

const SANITIZER_FLAG = /^-fsanitize=/;
const COVERAGE_FLAG =
  /^(--coverage|-ftest-coverage|-fprofile-arcs|-fprofile-instr-generate|-fcoverage-mapping)$/;
/** GCC defines `1 << 31`, which every header of registers has, so only the count of a shift is checked. */
const UNDEFINED_BEHAVIOUR =
  'alignment,array-bounds,bool,builtin,enum,float-cast-overflow,integer-divide-by-zero,return,shift-exponent,signed-integer-overflow,unreachable,vla-bound';

export function asksForSanitizer(flags: readonly string[]): boolean {
  return flags.some((flag) => SANITIZER_FLAG.test(flag));
}

export function asksForCoverage(flags: readonly string[]): boolean {
  return flags.some((flag) => COVERAGE_FLAG.test(flag));
}

/** clang has no sanitizer of memory and no counters for this target. Ours stand in, and need the line numbers. */
export function userFlagsFor(flags: readonly string[]): string[] {
  const checks = [`-fsanitize=${UNDEFINED_BEHAVIOUR}`, '-fno-sanitize-recover=all'];
  const others = flags.filter((flag) => !SANITIZER_FLAG.test(flag) && !COVERAGE_FLAG.test(flag));
  // The user's -fno-sanitize comes later, and so counts.
  return [
    ...(asksForSanitizer(flags) ? checks : []),
    ...others,
    ...(others.length < flags.length ? ['-g'] : []),
  ];
}

export function isCxx(file: string): boolean {
  return /\.(cc|cp|cpp|cxx|c\+\+|C|ii)$/.test(file);
}

export function isSource(file: string): boolean {
  return isCxx(file) || /\.[ci]$/.test(file);
}

/** They come before the user's, which may overrule them. */
export function compilerFlags({ includeFolder, cxxIncludeFolder }: Toolchain, cxx: boolean): string[] {
  if (cxx && !cxxIncludeFolder) throw missingTool('the C++ library for WebAssembly', 'cxx');
  const folders = [
    ...(cxx ? [packagePath('runtime', 'include', 'c++'), cxxIncludeFolder as string] : []),
    packagePath('runtime', 'include'),
    prototypeFolder(),
  ];
  return [
    ...MACHINE_FLAGS,
    ...(cxx ? [CXX_STANDARD, ...EXCEPTION_FLAGS] : []),
    '-nostdlibinc',
    ...folders.flatMap((folder) => ['-isystem', folder]),
    '-idirafter',
    includeFolder,
  ];
}

/** For the sources in runtime/. Their own tests add the warnings. */
export function libraryFlags(): string[] {
  return [`-ffile-prefix-map=${packagePath('runtime', 'src')}=virtems`];
}
