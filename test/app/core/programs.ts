// Random C, to compare with what the host's compiler makes of it.
import fc from 'fast-check';

const variable = fc.constantFrom(
  'a',
  'b',
  'wide',
  'small',
  'cells[a & 7]',
  'halves[b & 7]',
  'own[b & 3]',
  'counter',
);

const { statement } = fc.letrec((tie) => {
  const expression = tie('expression');
  const block = fc
    .array(tie('statement'), { minLength: 1, maxLength: 2 })
    .map((all) => `{ ${all.join(' ')} }`);
  return {
    expression: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'expression' },
      variable,
      fc.nat(300).map((value) => `${value}u`),
      fc
        .tuple(expression, fc.constantFrom('+', '-', '*', '^', '&', '|', '<', '==', '&&', '||'), expression)
        .map(([left, operator, right]) => `((uint64_t) ${left} ${operator} ${right})`),
      fc
        .tuple(fc.constantFrom('pure', 'indirect', 'looping', 'scaled'), expression)
        .map(([name, value]) => `${name}(${value})`),
      fc.tuple(expression, expression, expression).map(([test, yes, no]) => `(${test} & 1 ? ${yes} : ${no})`),
    ),
    statement: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'statement' },
      fc
        .tuple(variable, fc.constantFrom('=', '+=', '^='), expression)
        .map((parts) => `{ uint64_t next = ${parts[2]}; ${parts[0]} ${parts[1]} next; }`),
      fc.tuple(expression, block, block).map(([test, yes, no]) => `if (${test} & 2) ${yes} else ${no}`),
      fc
        .tuple(expression, block, fc.constantFrom('break', 'continue', 'goto done'), expression, block)
        .map(
          ([count, first, jump, test, rest]) =>
            `for (unsigned i = (unsigned) ${count} % 6; i > 0; i--) { ${first} if (${test} % 5 == 1) ${jump}; ${rest} }`,
        ),
      fc
        .tuple(expression, block, block, block)
        .map(
          ([value, ...cases]) =>
            `switch (${value} % 5) { case 0: ${cases[0]} case 1: ${cases[1]} break; case 3: ${cases[2]} }`,
        ),
    ),
  };
});

const PREAMBLE = `#include <stdint.h>
#include <stdio.h>
static uint32_t cells[8];
static int16_t halves[8];
static _Atomic uint32_t counter;
static _Thread_local uint8_t small = 3;
__attribute__((noinline)) static uint32_t pure(uint32_t x) { return x * 2654435761u >> 7; }
__attribute__((noinline)) static uint64_t looping(uint64_t x) { for (int i = x & 7; i >= 0; i--) x = x * 31 + pure(i); return x; }
__attribute__((noinline)) static uint32_t scaled(uint16_t x) { double sum = x; float part = 0.5f; for (int i = x & 3; i >= 0; i--) sum += (part *= 2) + looping(i) % 9; return sum; }
static uint64_t (*volatile indirect)(uint64_t) = looping;
`;

/** A program whose `report()` prints a line for each of that many random functions. */
export function randomProgram(seed, count) {
  const bodies = fc.sample(fc.array(statement, { minLength: 3, maxLength: 5 }), { seed, numRuns: count });
  const functions = bodies.map(
    (body, index) => `__attribute__((noinline)) static uint64_t f${index}(uint32_t a, uint32_t b) {
      uint64_t wide = a * 0x100000001ull; uint32_t own[4] = {1, 2, 3, 4};
      ${body.join('\n')}
      done: return wide + a + b + small + counter + cells[a & 7] + halves[b & 7] + own[a & 3]; }`,
  );
  const calls = bodies.map((_, index) => `printf("%llx\\n", (unsigned long long) f${index}(${index}, 77));`);
  return `${PREAMBLE}${functions.join('\n')}\nstatic void report(void) { ${calls.join('\n')} }\n`;
}
