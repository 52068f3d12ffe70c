// `virtems cc`: takes the arguments that make, CMake and waf give to gcc.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors.js';
import { onHostFile, readHostText } from '../../base/host-files.js';
import { store } from './cache.js';
import { compileSource } from './compile.js';
import { compilerFlags, isCxx, isSource, userFlagsFor } from './flags.js';
import { link, type LinkItem } from './link.js';
import { writePrototypes } from './prototypes.js';
import { BUILD_FAILURE, findToolchain, type Toolchain } from './toolchain.js';

/** These have their value in the next word. */
const TAKES_VALUE =
  /^(-[oxDUILlBTuz]|-M[FTQ]|-i(nclude|macros|system|quote|dirafter|sysroot)|-X(clang|linker|preprocessor|assembler)|-mllvm|-+specs|-+param|-+target)$/;
/** For a board's processor, its RTEMS installation or the layout of its memory. virtems has its own of each. */
const FOR_THE_BOARD =
  /^(-m(cpu|arch|tune|fpu|float-abi|abi|cmodel)=|-m(thumb|arm|soft-float|hard-float|little-endian|(no-)?unaligned-access)|-qrtems|-qnolinkcmds|-+specs|-[BTz]|-+target|-static$|-rdynamic$|-s$|-pthread$|-f(no-)?(pic|PIC|pie|PIE)$|-flto|-nostartfiles$)/;
/** What virtems's own library stands for. */
const BUILT_IN_LIBRARIES =
  /^(c|m|g|gcc|gcov|asan|ubsan|rt|dl|pthread|atomic|stdc\+\+|supc\+\+|c\+\+|c\+\+abi|telnetd|rtems(cpu|bsp|test|cxx|defaultconfig))$/;
/** The linker's flags that change what is linked. The others lay out a board's executable. */
const LINKER_FLAGS_KEPT = /^--((no-)?whole-archive$|wrap=|undefined=)/;
/** With one of these, clang neither makes an object nor links. */
const ONLY_CLANG = /^(-[ESM]|-MM|-fsyntax-only|--version|--help|-dump\w+|--?print-.*|-###)$/;

type Operand = { readonly source: string; readonly cxx: boolean } | { readonly library: string } | LinkItem;

interface Invocation {
  /** For the compiler, and in `passed` all that clang itself would be given. */
  readonly flags: string[];
  readonly passed: string[];
  readonly operands: Operand[];
  /** The last value of `-o`, `-c` and each `-M` option. */
  readonly options: Map<string, string>;
  readonly libraryFolders: string[];
}

/** The words of `@FILE` stand in its place. */
function expand(word: string): string[] {
  if (!word.startsWith('@')) return [word];
  const words = readHostText(word.slice(1)).match(/(?:"[^"]*"|'[^']*'|\\.|[^\s"'\\])+/g) ?? [];
  return words.map((each) => each.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3'));
}

function parse(args: readonly string[]): Invocation {
  const invocation: Invocation = {
    flags: [],
    passed: [],
    operands: [],
    options: new Map(),
    libraryFolders: [],
  };
  const { flags, passed, operands, options, libraryFolders } = invocation;
  const words = args.flatMap(expand).values();
  for (const word of words) {
    const both = TAKES_VALUE.test(word) ? [word, words.next().value ?? ''] : [word];
    const [, flag, joined] = /^(-M[FTQ]|-[oxLlu]|-Wl,|-Xlinker)(.*)$/s.exec(word) ?? [];
    const value = both[1] ?? joined;
    if (FOR_THE_BOARD.test(word)) continue;
    passed.push(...both);
    const language = options.get('-x') ?? 'none';
    if (!word.startsWith('-') || word === '-') {
      const isCompiled = language !== 'none' || isSource(word);
      if (/\.(s|S|asm)$/.test(word))
        throw new UserError(`${word}: virtems runs C and C++, and no assembly`, BUILD_FAILURE);
      operands.push(
        isCompiled
          ? { source: word, cxx: language === 'none' ? isCxx(word) : language === 'c++' }
          : { file: word, name: word },
      );
    } else if (flag === '-L') libraryFolders.push(value);
    else if (flag === '-l') operands.push({ library: value });
    else if (flag === '-u') operands.push({ flag: `--undefined=${value}` });
    else if (flag === '-Wl,' || flag === '-Xlinker') {
      const linkerFlags = value.replace(/(--wrap|--undefined),/g, '$1=').split(',');
      operands.push(
        ...linkerFlags.filter((each) => LINKER_FLAGS_KEPT.test(each)).map((each) => ({ flag: each })),
      );
    } else if (flag || /^-(c|MM?D|MP)$/.test(word)) options.set(flag ?? word, value ?? '');
    else flags.push(...both);
  }
  return invocation;
}

function findLibrary(name: string, folders: readonly string[]): LinkItem[] {
  const fileName = name.startsWith(':') ? name.slice(1) : `lib${name}.a`;
  if (BUILT_IN_LIBRARIES.test(name)) return [];
  const file = folders.map((folder) => path.join(folder, fileName)).find((each) => fs.existsSync(each));
  if (!file)
    throw new UserError(`-l${name}: there is no ${fileName} in the folders given with -L`, BUILD_FAILURE);
  return [{ file, name: file }];
}

function write(file: string, content: string | Uint8Array, mode?: number): void {
  onHostFile(file, () => fs.writeFileSync(file, content, { mode }));
}

/** For `-MD` and `-MMD`. */
function writeRule({ options }: Invocation, object: string, inputs: readonly string[]): void {
  if (!options.has('-MD') && !options.has('-MMD')) return;
  const escape = (file: string): string => file.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
  const files = inputs.map(escape);
  const emptyRules = options.has('-MP') ? files.slice(1).map((file) => `\n${file}:\n`) : [];
  const rule = `${options.get('-MT') ?? escape(options.get('-MQ') ?? object)}: ${files.join(' \\\n  ')}\n${emptyRules.join('')}`;
  write(options.get('-MF') ?? `${object.replace(/\.[^./]*$/, '')}.d`, rule);
}

async function compile(
  toolchain: Toolchain,
  invocation: Invocation,
  source: string,
  cxx: boolean,
): Promise<Uint8Array> {
  const file = source === '-' ? store(fs.readFileSync(0), '.txt') : source;
  const { bytes, inputs, messages = '' } = await compileSource(toolchain, file, invocation.flags, cxx);
  process.stderr.write(messages);
  const object = invocation.options.get('-o') ?? `${path.parse(source).name}.o`;
  writeRule(invocation, object, inputs);
  if (invocation.options.has('-c')) write(object, bytes);
  return bytes;
}

/** Gives the exit status. */
export async function cc(args: readonly string[]): Promise<number> {
  const invocation = parse(args);
  const { passed, operands, options, libraryFolders } = invocation;
  const toolchain = findToolchain();
  writePrototypes();
  if (passed.some((word) => ONLY_CLANG.test(word)) || operands.length === 0) {
    const { spawnSync } = await import('node:child_process');
    const cxx = operands.some((operand) => 'cxx' in operand && operand.cxx);
    return (
      spawnSync(toolchain.clang, [...compilerFlags(toolchain, cxx), ...userFlagsFor(passed)], {
        stdio: 'inherit',
      }).status ?? 1
    );
  }
  const items = await Promise.all(
    operands.map(async (operand): Promise<LinkItem[]> => {
      if ('source' in operand) {
        const bytes = await compile(toolchain, invocation, operand.source, operand.cxx);
        return options.has('-c') ? [] : [{ file: store(bytes, '.o'), name: operand.source }];
      }
      return 'library' in operand
        ? options.has('-c')
          ? []
          : findLibrary(operand.library, libraryFolders)
        : [operand];
    }),
  );
  if (options.has('-c')) return 0;
  const { bytes, messages = '' } = await link(toolchain, items.flat());
  process.stderr.write(messages);
  write(options.get('-o') ?? 'a.out', bytes);
  return 0;
}
