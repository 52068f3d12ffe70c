import { plural } from '../../base/format.js';
import { limits } from '../../base/limits.js';
import {
  cast,
  commonType,
  type Integer,
  isTypeWord,
  parseCharacter,
  parseLiteral,
  signed,
  sizeOf,
  typed,
} from './integers.js';
import { isIdentifier, type Token, tokenize } from './tokens.js';

/** No compiler would take this expression. */
export class ExpressionError extends Error {}

/** A compiler that has all the headers and types may know the value, but we cannot. */
export class UnknownValue extends Error {
  constructor(
    message: string,
    /** The macro that would give the value, if one is missing. */
    readonly macro?: string,
  ) {
    super(message);
  }
}

/** A macro of a header that is not read. Its body is C, so that the result has C's type and wraps as in C. */
export interface IntegerFunction {
  readonly parameters: readonly string[];
  readonly body: string;
}

/** The meaning of the names that are left when the user's macros have been expanded. */
export interface Scope {
  /** The width of `int`. Conditions are worked out in 64 bits. */
  readonly intBits: number;
  constant(name: string): number | undefined;
  function(name: string): IntegerFunction | undefined;
  /** Present in a condition, where `defined` is an operator. */
  defined?(name: string): boolean;
}

const INT_MAX = 0x7fff_ffff;

const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((level, index) =>
    level.split(' ').map((operator) => [operator, index + 1] as const),
  ),
);

const OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '||': (a, b) => a !== 0n || b !== 0n,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const PREFIXES = new Map<string, (operand: Integer) => Integer>([
  ['+', (operand) => operand],
  ['-', (operand) => typed(-operand.value, operand)],
  ['~', (operand) => typed(~operand.value, operand)],
  ['!', (operand) => signed(operand.value === 0n)],
]);

/** Works out an integer constant expression. Throws `ExpressionError` or `UnknownValue`. */
export function evaluate(tokens: readonly Token[], scope: Scope): bigint {
  return new Evaluator(tokens, scope).whole().value;
}

/** Undefined where `evaluate` would throw. */
export function tryEvaluate(tokens: readonly Token[], scope: Scope): bigint | undefined {
  try {
    return evaluate(tokens, scope);
  } catch (error) {
    if (error instanceof ExpressionError || error instanceof UnknownValue) return undefined;
    throw error;
  }
}

/** Each method takes `live`, which is false inside an operand that C does not evaluate. */
class Evaluator {
  private next = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly scope: Scope,
    private readonly operands: ReadonlyMap<string, Integer> = new Map(),
  ) {}

  whole(): Integer {
    const result = this.conditional(true);
    if (this.next < this.tokens.length) throw this.unexpected();
    return result;
  }

  private conditional(live: boolean): Integer {
    const condition = this.binary(1, live);
    if (!this.accept('?')) return condition;
    const holds = condition.value !== 0n;
    const whenTrue = this.nested(() => this.conditional(live && holds));
    this.expect(':');
    const whenFalse = this.nested(() => this.conditional(live && !holds));
    return typed((holds ? whenTrue : whenFalse).value, commonType(whenTrue, whenFalse));
  }

  private binary(lowest: number, live: boolean): Integer {
    let left = this.unary(live);
    for (;;) {
      const operator = this.peek() ?? '';
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < lowest) return left;
      this.next++;
      const decided = operator === (left.value === 0n ? '&&' : '||');
      left = apply(operator, left, this.binary(precedence + 1, live && !decided), live);
    }
  }

  private unary(live: boolean): Integer {
    const prefix = PREFIXES.get(this.peek() ?? '');
    if (prefix) {
      this.next++;
      return prefix(this.nested(() => this.unary(live)));
    }
    if (!this.accept('(')) return this.primary(live);
    const typeWords: string[] = [];
    while (isTypeWord(this.peek())) typeWords.push(this.tokens[this.next++].text);
    const inner = typeWords.length > 0 ? undefined : this.nested(() => this.conditional(live));
    this.expect(')');
    return inner ?? cast(this.nested(() => this.unary(live)).value, typeWords);
  }

  private primary(live: boolean): Integer {
    const token = this.tokens.at(this.next);
    if (!token || !/^[\w$']/.test(token.text)) throw this.unexpected();
    this.next++;
    const { text } = token;
    if (token.recursive) throw new ExpressionError(`the macro ${text} is recursive: it expands to itself`);
    if (isIdentifier(text)) return this.named(text, live);
    const literal = text.startsWith("'") ? parseCharacter(text) : parseLiteral(text, this.scope.intBits);
    if (!literal) throw new ExpressionError(`${text} is not an integer`);
    return literal;
  }

  private named(name: string, live: boolean): Integer {
    if (name === 'defined' && this.scope.defined) return signed(this.scope.defined(this.definedOperand()));
    if (name === 'sizeof') return this.sizeOfType();
    const operand = this.operands.get(name);
    if (operand) return operand;
    if (this.peek() === '(') return this.call(name, live);
    const value = this.scope.constant(name);
    if (value === undefined) throw new UnknownValue(`${name} is not defined`, name);
    // What does not fit an `int` is written with a U in the headers.
    return { value: BigInt(value), unsigned: value > INT_MAX, bits: this.scope.intBits };
  }

  /** Only for integers and pointers. */
  private sizeOfType(): Integer {
    const words: string[] = [];
    if (this.accept('(')) while (/^[\w*]/.test(this.peek() ?? '')) words.push(this.tokens[this.next++].text);
    const size = this.accept(')') ? sizeOf(words) : undefined;
    if (!size) throw new UnknownValue('only the compiler knows a sizeof');
    return size;
  }

  private call(name: string, live: boolean): Integer {
    const helper = this.scope.function(name);
    if (!helper && live) throw new UnknownValue(`${name}() is not defined`);
    const operands: Integer[] = [];
    this.expect('(');
    do operands.push(this.nested(() => this.conditional(live)));
    while (this.accept(','));
    this.expect(')');
    if (!helper) return signed(0);
    const { parameters, body } = helper;
    if (operands.length !== parameters.length) {
      throw new ExpressionError(
        `${name} takes ${plural(parameters.length, 'argument')}, not ${operands.length}`,
      );
    }
    const named = new Map(parameters.map((parameter, index) => [parameter, operands[index]]));
    return new Evaluator(tokenize(body), this.scope, named).conditional(live);
  }

  private definedOperand(): string {
    const parenthesized = this.accept('(');
    const name = this.peek() ?? '';
    if (!isIdentifier(name)) throw new ExpressionError('defined needs the name of a macro');
    this.next++;
    if (parenthesized) this.expect(')');
    return name;
  }

  private nested(read: () => Integer): Integer {
    if (++this.depth > limits.expressionDepth) {
      throw new ExpressionError(`the expression nests more than ${limits.expressionDepth} deep`);
    }
    const result = read();
    this.depth--;
    return result;
  }

  private peek(): string | undefined {
    return this.tokens[this.next]?.text;
  }

  private accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.next++;
    return true;
  }

  private expect(text: string): void {
    if (this.accept(text)) return;
    throw this.peek() === undefined ? new ExpressionError(`a '${text}' is missing`) : this.unexpected();
  }

  private unexpected(): ExpressionError {
    const text = this.peek();
    if (text !== undefined) return new ExpressionError(`unexpected '${text}' in an integer expression`);
    return new ExpressionError(this.next === 0 ? 'a value is missing' : 'the expression ends too soon');
  }
}

function apply(operator: string, left: Integer, right: Integer, live: boolean): Integer {
  const shifts = operator === '<<' || operator === '>>';
  const type = shifts ? left : commonType(left, right);
  const divides = operator === '/' || operator === '%';
  if ((divides && right.value === 0n) || (shifts && (right.value < 0n || right.value >= 64n))) {
    if (live) throw new ExpressionError(divides ? 'division by zero' : `a shift by ${right.value} bits`);
    return typed(0n, type);
  }
  const result = OPERATORS[operator](typed(left.value, type).value, typed(right.value, type).value);
  return typeof result === 'boolean' ? signed(result) : typed(result, type);
}
