import { limits } from '../../base/limits.js';
import { parseBigInteger } from '../../base/numbers.js';
import { unescapeBytes } from './escapes.js';
import type { Scanner } from './scanner.js';

/** The usual number, which surely fits in 32 bits. */
export const SMALL_NUMBER = /(?:0x[\da-fA-F]{1,8}|[1-9]\d{0,8}|0)\b/y;
const NUMBER = /\d\w*/y;
const CHARACTER = /'((?:[^\\']|\\.){1,4})'/y;
const MACRO = /[A-Za-z_]\w{0,63}/y;
const BINARY_OPERATOR = /<<|>>|<=|>=|==|!=|&&|\|\||[-+*/%&|^<>]/y;
/** Longer than 64 bits can be in any base. */
const MAX_NUMBER_CHARACTERS = 80;

type Operation = (a: bigint, b: bigint) => bigint | boolean;

/** C's operators with their precedence. All arithmetic is unsigned, in 64 bits. */
const BINARY: Readonly<Record<string, readonly [number, Operation]>> = {
  '||': [1, (a, b) => a !== 0n || b !== 0n],
  '&&': [2, (a, b) => a !== 0n && b !== 0n],
  '|': [3, (a, b) => a | b],
  '^': [4, (a, b) => a ^ b],
  '&': [5, (a, b) => a & b],
  '==': [6, (a, b) => a === b],
  '!=': [6, (a, b) => a !== b],
  '<': [7, (a, b) => a < b],
  '>': [7, (a, b) => a > b],
  '<=': [7, (a, b) => a <= b],
  '>=': [7, (a, b) => a >= b],
  '<<': [8, (a, b) => (b < 64n ? a << b : 0n)],
  '>>': [8, (a, b) => (b < 64n ? a >> b : 0n)],
  '+': [9, (a, b) => a + b],
  '-': [9, (a, b) => a - b],
  '*': [10, (a, b) => a * b],
  '/': [10, (a, b) => a / b],
  '%': [10, (a, b) => a % b],
};

function wrap(value: bigint | boolean): bigint {
  return BigInt.asUintN(64, BigInt(value));
}

function readLiteral(scanner: Scanner, expected: string): bigint {
  const { place } = scanner;
  const number = scanner.match(NUMBER)?.[0];
  if (number) {
    const value =
      number.length > MAX_NUMBER_CHARACTERS ? undefined : parseBigInteger(number.replace(/u?l{0,2}$/i, ''));
    if (value === undefined) return place.fail(`'${number.slice(0, MAX_NUMBER_CHARACTERS)}' is not a number`);
    return value === wrap(value) ? value : place.fail(`${number} does not fit in 64 bits`);
  }
  const character = scanner.match(CHARACTER);
  if (character) {
    const bytes = unescapeBytes(character[1]);
    return bytes.length === 1 ? BigInt(bytes[0]) : place.fail('a character literal holds one byte');
  }
  const macro = scanner.peek(MACRO)?.[0];
  if (macro && macro === macro.toUpperCase()) {
    place.fail(`${macro} is not a number; if it is a macro, ${scanner.preprocessorAdvice}`);
  }
  return scanner.expected(expected);
}

function readUnary(scanner: Scanner, depth: number): bigint {
  if (depth > limits.expressionDepth) {
    scanner.place.fail(`the expression is nested more than ${limits.expressionDepth} deep`);
  }
  const small = scanner.match(SMALL_NUMBER);
  if (small) return BigInt(small[0]);
  if (scanner.accept('-')) return wrap(-readUnary(scanner, depth + 1));
  if (scanner.accept('~')) return wrap(~readUnary(scanner, depth + 1));
  if (scanner.accept('!')) return wrap(readUnary(scanner, depth + 1) === 0n);
  return readInteger(scanner, 'a number', depth);
}

function readBinary(scanner: Scanner, minPrecedence: number, depth: number): bigint {
  let left = readUnary(scanner, depth);
  for (;;) {
    const operator = scanner.peek(BINARY_OPERATOR)?.[0];
    if (!operator || BINARY[operator][0] < minPrecedence) return left;
    const { place } = scanner;
    const [precedence, apply] = BINARY[operator];
    scanner.expect(operator);
    const right = readBinary(scanner, precedence + 1, depth);
    if (right === 0n && (operator === '/' || operator === '%')) place.fail('division by zero');
    left = wrap(apply(left, right));
  }
}

function readConditional(scanner: Scanner, depth: number): bigint {
  const condition = readBinary(scanner, 1, depth);
  if (!scanner.accept('?')) return condition;
  const whenTrue = readConditional(scanner, depth + 1);
  scanner.expect(':');
  const whenFalse = readConditional(scanner, depth + 1);
  return condition === 0n ? whenFalse : whenTrue;
}

/** Reads a number, a character, or an expression in parentheses. */
export function readInteger(scanner: Scanner, expected = 'a number', depth = 0): bigint {
  if (!scanner.accept('(')) return readLiteral(scanner, expected);
  const value = readConditional(scanner, depth + 1);
  scanner.expect(')');
  return value;
}
