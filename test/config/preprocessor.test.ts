import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { Expander } from '../../src/config/c/expander.js';
import { evaluate } from '../../src/config/c/expression.js';
import { parseMacro } from '../../src/config/c/macro.js';
import { spell, tokenize } from '../../src/config/c/tokens.js';
import { needsPrograms } from '../support/programs.js';
import { check } from '../support/property.js';
import { read } from './support.js';

const TASKS = '#define CONFIGURE_MAXIMUM_TASKS';
const either = (condition: string) => `#if ${condition}\n${TASKS} 7\n#else\n${TASKS} 1\n#endif`;

describe('each of these gives seven tasks', () => {
  test.for([
    ['comments', `/* ${TASKS} 1\n*/ ${TASKS} /* a\nb */ 7 // 8`],
    ['a continued line comment', `${TASKS} 7\n// \\\n${TASKS} 1`],
    ['continuations', '#def\\\nine CONFIGURE_MAXI\\  \nMUM_TASKS \\\n 7'],
    ['comment marks in literals', `char *s = "/*", c = '"'; int n = 1'000; /* \n#error\n */\n${TASKS} 7`],
    [
      'an apostrophe in skipped text',
      `#if 0\ndon't\n#nonsense\n#endif\n  #  define CONFIGURE_MAXIMUM_TASKS 7`,
    ],
    ['a macro defined later', `${TASKS} N\n#define N 7`],
    ['nested calls', `#define ADD(a, b) ((a) + (b))\n${TASKS} ADD(ADD(1, 2), ADD(3, 1))`],
    ['text substitution', `#define N 1 + 2\n${TASKS} N * 3`],
    ['pasting', `#define N_2 7\n#define PICK(n) N_ ## n\n${TASKS} PICK(2)`],
    [
      'variadic macros',
      `#define SECOND(a, b, ...) b\n#define CALL(...) SECOND(__VA_ARGS__)\n${TASKS} CALL(1, 7)`,
    ],
    [
      '#undef',
      `${TASKS} 1\n#undef CONFIGURE_MAXIMUM_TASKS\n#ifndef CONFIGURE_MAXIMUM_TASKS\n${TASKS} 7\n#endif`,
    ],
    ['#elif', `#if 0\n#if 1 / 0\n#endif\n#elif 1\n${TASKS} 7\n#elif 1 / 0\n#else\n${TASKS} 1\n#endif`],
    ['defined', `#define A\n#define HAS_A defined(A)\n${either('defined A && HAS_A && !defined(B) && !B')}`],
    ["the toolchain's macros", either('defined(__rtems__) && defined(RTEMS_SMP) && __RTEMS_MAJOR__ > 5')],
    ['__has_include', either('__has_include(<rtems/shell.h>) && !__has_include("none.h")')],
    ['unsigned comparison', either('-1 > 0u && -1 < 0')],
    ['operands that are not evaluated', `${TASKS} (0 && 1 / 0) + (1 ? 7 : 1 % 0)`],
    ['suffixes and bases', `${TASKS} 0x2UL + 02u + 0b1LL + 2llu`],
    ['casts', `${TASKS} (size_t) (unsigned char) 0x107`],
    ['32-bit arithmetic', `${TASKS} ~0U >> 29`],
    ['characters', `${TASKS} '7' - 48 + '\\0'`],
    ["RTEMS's helpers", `${TASKS} rtems_build_name(0, 0, 0, 3) + RTEMS_MINIMUM_STACK_SIZE / 1024`],
    ["another option's default", `${TASKS} CONFIGURE_TICKS_PER_TIMESLICE - 43`],
  ])('%s', ([, source]) => {
    expect(read(source)).toMatchObject({ tasks: 7, problems: [] });
  });

  test('includes, beside the file and through -I, with guards', () => {
    const files = {
      'a.h': '#ifndef A\n#define A 3\n#include "sub/b.h"\n#endif',
      'sub/b.h': '#pragma once\n#include "../a.h"\n#include "b.h"\n#include <c.h>',
      'include/c.h': '#define C 4',
    };
    const source = `#include <stdio.h>\n#define NAME "a.h"\n#include NAME\n${TASKS} A + C`;
    expect(read(source, { files, includeDirs: ['include'] })).toMatchObject({ tasks: 7, problems: [] });
  });

  test('-D, which wins over the file', () => {
    expect(read(`#define N 1\n${either('BIG && N == 2')}`, { defines: ['BIG', 'N=2'] }).tasks).toBe(7);
    expect(read(`${TASKS} 1`, { defines: ['CONFIGURE_MAXIMUM_TASKS=3+4'] }).tasks).toBe(7);
  });

  test('UTF-16 with CR LF', () => {
    expect(read(Buffer.from(`\ufeff${TASKS} \\\r\n 7\r\n`, 'utf16le')).tasks).toBe(7);
  });
});

describe('bad input', () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} + M${n}\n`).join('');
  const calls = (name: string, count: number) => `${`${name}(`.repeat(count)}1${')'.repeat(count)}`;

  test.for([
    [`#define A B\n#define B A\n${TASKS} A`, /^init.c:3: error: .*the macro A is recursive/],
    [`#define F(x) F(x + 1)\n#if F(1)\n#endif`, /^init.c:2: error: #if: the macro F is recursive/],
    [`${doubling}${TASKS} M40`, /^init.c:41: error: the expansion of CONFIGURE_MAXIMUM_TASKS runs past/],
    [`${doubling}${'#if M15\n#endif\n'.repeat(1000)}`, /error: the expansion of M15 runs past/],
    [`#define C(x) x ## x\n#define D(x) C(x)\n${TASKS} ${calls('D', 40)}`, /^init.c:3: error: .* runs past/],
    [`#define I(x) x\n${TASKS} ${calls('I', 300)}`, /^init.c:2: error: macro calls nest more than/],
    [`${TASKS} ${calls('', 10_000)}`, /^init.c:1: error: .*nests more than 256 deep/],
    ['\n#include "init.c"', /^init.c:2: error: include cycle: init.c -> init.c$/],
    ['\n#ifdef A', /^init.c:2: error: this #if has no #endif$/],
    ['#endif', /^init.c:1: error: #endif without #if$/],
    ['#if 1\n#else\n#elif 1\n#endif', /^init.c:3: error: #elif after #else$/],
    ['int a;\n/* open\n\n', /^init.c:2: error: this comment is never closed$/],
    [`#define F(a, b) a\n${TASKS} F(1)`, /^init.c:2: error: F takes 2 arguments, not 1$/],
    [`${TASKS} 1 / 0`, /^init.c:1: error: .*division by zero$/],
    [`${TASKS} 4;`, /^init.c:1: error: .*unexpected ';'/],
    [`${TASKS} 1.5`, /^init.c:1: error: .*1.5 is not an integer$/],
    [TASKS, /^init.c:1: error: .*a value is missing$/],
    [`${TASKS} 1\n#error no \x1b[2J board`, /^init.c:2: error: #error no \\x1b\[2J board$/],
    [
      `\n${TASKS} 2 * sizeof(struct s)`,
      /^init.c:2: warning: .*sizeof; using the default \(0\)\. Give it with -D CONFIGURE_MAXIMUM_TASKS=VALUE$/,
    ],
    [`${TASKS} OS_MAX_TASKS + 8`, /^init.c:1: warning: .*OS_MAX_TASKS is not defined/],
    [`${TASKS} 1\n#include "gone.h"`, /^init.c:2: warning: cannot find "gone.h"/],
    [either('VERSION(1, 2)'), /^init.c:1: warning: .*counts as false: VERSION\(\) is not defined$/],
  ] as const)('case %#', ([source, problem]) => {
    expect(read(source).problems).toEqual([expect.stringMatching(problem)]);
  });

  test('includes that double at each level run out', () => {
    const files = Object.fromEntries(
      Array.from({ length: 30 }, (_, n) => [`${n}.h`, `#include "${n + 1}.h"\n`.repeat(2)]),
    );
    const { problems } = read('#include "0.h"', { files: { ...files, '30.h': '' } });
    expect(problems).toEqual([expect.stringContaining('the includes add up to more than the limit')]);
  });

  test('a chain of 50,000 macros is no runaway', () => {
    const chain = Array.from({ length: 50_000 }, (_, n) => `#define M${n + 1} M${n}\n`).join('');
    expect(read(`#define M0 7\n${chain}${TASKS} M50000`)).toMatchObject({ tasks: 7, problems: [] });
  });

  test('any heap of C gives diagnostics and no crash', () => {
    const words =
      `\n \n#define \n#if \n#else \n#endif \n#include \n#undef \n${TASKS} A B F( ( ) , ## # ... defined
      \n#define\tCONFIGURE_SCHEDULER_TABLE_ENTRIES \n#define\tCONFIGURE_SCHEDULER_ASSIGNMENTS RTEMS_SCHEDULER_ASSIGN(
      \nRTEMS_SCHEDULER_PRIORITY_SMP( RTEMS_SCHEDULER_TABLE_PRIORITY_SMP( CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(
      ; " ' /* */ // \\ 0 1 -1 0xffffffffffffffff << ? : / __proto__ constructor é`.split(/ +/);
    check(
      fc.property(fc.array(fc.constantFrom(...words), { maxLength: 30, size: 'max' }), (heap) => {
        expect(read(heap.join(' ')).configuration.schedulers.length).toBeGreaterThan(0);
      }),
      { numRuns: 200 },
    );
  });
});

describe("against the host's C preprocessor", () => {
  const cpp = (input: string) => execFileSync('cpp', ['-P', '-w'], { input, encoding: 'utf8' });

  test('conditions have the same values', (context) => {
    needsPrograms(context, 'cpp');
    const { expression } = fc.letrec<{ expression: string }>((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('0', '1', '7', '3u', '0xffffffff', '017', "'a'", '5ULL'),
        fc.tuple(fc.constantFrom('-', '~', '!'), tie('expression')).map((parts) => parts.join(' ')),
        fc
          .tuple(
            tie('expression'),
            fc.constantFrom(...'+ - * & | ^ < >= == != && ||'.split(' ')),
            tie('expression'),
          )
          .map((parts) => parts.join(' ')),
        fc
          .tuple(tie('expression'), fc.constantFrom('/ 3', '% 5', '<< 2', '>> 1'))
          .map(([a, b]) => `((${a}) ${b})`),
        fc
          .tuple(tie('expression'), tie('expression'), tie('expression'))
          .map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
      ),
    }));
    const scope = { intBits: 64, constant: () => 0, function: () => undefined };
    const lines = fc
      .sample(expression, { numRuns: 1000, seed: 1988 })
      .map((text) => `#if (${text}) != ${evaluate(tokenize(text), scope)}\n${text}\n#endif\n`);
    expect(cpp(lines.join('')).trim()).toBe('');
  });

  test('macros expand to the same tokens', (context) => {
    needsPrograms(context, 'cpp');
    const definitions = [
      'A B + A',
      'B F(A)',
      'E',
      'F(x) [x G]',
      'G(x, y) x ## y F(y)',
      'S(x) #x',
      'V(x, ...) G(__VA_ARGS__) x',
    ];
    const macros = new Map(
      definitions.map((text) => parseMacro(text, { file: '' })).map((macro) => [macro.name, macro]),
    );
    const uses = [
      'A',
      'B',
      'F(1)',
      'F(F(E))',
      'F',
      'G(A, B)',
      'G(, E)',
      'G(a,)',
      'S(a  + "b")',
      'V(A, p, q)',
      'F((1, 2))',
    ];
    const expand = (text: string) => new Expander(macros).expand(tokenize(text), { file: '' });
    const texts = (text: string) => tokenize(text).map((token) => token.text);
    const theirs = cpp(`${definitions.map((text) => `#define ${text}\n`).join('')}${uses.join(' ;\n')}`);
    expect(texts(spell(expand(uses.join(' ; '))))).toEqual(texts(theirs));
    expect(() => expand('F(1')).toThrow(InputError);
  });
});
