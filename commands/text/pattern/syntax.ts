import { UserError } from '../../../src/base/errors.js';
import { limits } from '../../../src/base/limits.js';

/** `RE_DUP_MAX`. */
const MAX_REPEAT = 255;

export type Dialect = 'basic' | 'extended' | 'fixed';

/** Conditions on the place between two characters. */
export type Anchor = '^' | '$' | '<' | '>' | 'b' | 'B' | 'notAfterWord' | 'notBeforeWord';

export type Expression =
  | { readonly kind: 'set'; readonly members: (character: string) => boolean; readonly negated?: boolean }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Expression[] }
  | { readonly kind: 'repeat'; readonly body: Expression; readonly min: number; readonly max: number };

const namedClasses = new Map(
  Object.entries({
    alnum: /[a-z\d]/i,
    alpha: /[a-z]/i,
    blank: /[ \t]/,
    cntrl: /[\0-\x1f\x7f]/,
    digit: /\d/,
    graph: /[!-~]/,
    lower: /[a-z]/,
    print: /[ -~]/,
    punct: /[!-/:-@[-`{-~]/,
    space: /[ \t-\r]/,
    upper: /[A-Z]/,
    xdigit: /[a-f\d]/i,
  }),
);

const escapedClasses: Record<string, RegExp> = { w: /\w/, s: /[ \t-\r]/, d: /\d/ };

const repeats: Record<string, [number, number]> = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1] };

/** Reads POSIX's regular expressions, with GNU's escapes and without back-references. */
class Parser {
  private position = 0;
  private depth = 0;
  /** One for each character, so that the matcher works out its bytes only once. */
  private readonly literals = new Map<string, Expression>();

  constructor(
    private readonly text: string,
    private readonly isBasic: boolean,
  ) {}

  parse(): Expression {
    const expression = this.choice();
    if (this.position < this.text.length) this.fail('has a ) with no (');
    return expression;
  }

  private choice(): Expression {
    const parts = [this.sequence()];
    while (this.take('|')) parts.push(this.sequence());
    return { kind: 'choice', parts };
  }

  private sequence(): Expression {
    const parts: Expression[] = [];
    while (!this.atSequenceEnd()) {
      const atom = this.atom(parts.length === 0);
      parts.push(atom.kind === 'anchor' ? atom : this.repeated(atom, this.depth));
    }
    return { kind: 'sequence', parts };
  }

  private repeated(body: Expression, depth: number): Expression {
    if (depth > limits.expressionDepth) this.fail('nests too deeply');
    const operator = Object.keys(repeats).find((one) => this.take(one));
    const bounds = operator === undefined ? this.interval() : repeats[operator];
    return bounds ? this.repeated({ kind: 'repeat', body, min: bounds[0], max: bounds[1] }, depth + 1) : body;
  }

  private interval(): [number, number] | undefined {
    const match = this.match(this.isBasic ? /\\\{(\d*)(,?)(\d*)\\\}/y : /\{(?=[\d,])(\d*)(,?)(\d*)\}/y);
    if (!match) return undefined;
    const min = Number(match[1]);
    const max = match[2] ? Number(match[3] || Infinity) : min;
    if (min > max) this.fail(`repeats from ${min} down to ${max}`);
    if (Math.max(min, Number(match[3])) > MAX_REPEAT) this.fail(`repeats more than ${MAX_REPEAT} times`);
    return [min, max];
  }

  private atom(isFirst: boolean): Expression {
    if (this.take('(')) return this.group();
    const character = this.text[this.position++];
    if (character === '.') return { kind: 'set', members: () => true };
    if (character === '[') return this.bracket();
    if (character === '\\') return this.escape();
    if (character === '^' && (isFirst || !this.isBasic)) return { kind: 'anchor', anchor: '^' };
    if (character === '$' && (this.atSequenceEnd() || !this.isBasic)) return { kind: 'anchor', anchor: '$' };
    return this.literal(character);
  }

  literal(character: string): Expression {
    const literal = this.literals.get(character) ?? { kind: 'set', members: (other) => other === character };
    this.literals.set(character, literal);
    return literal;
  }

  private group(): Expression {
    if (++this.depth > limits.expressionDepth) this.fail('nests too deeply');
    const expression = this.choice();
    if (!this.take(')')) this.fail('has a ( with no )');
    this.depth--;
    return expression;
  }

  private escape(): Expression {
    const character = this.text[this.position++] ?? this.fail('ends in a backslash');
    if (/[1-9]/.test(character)) this.fail('has a back-reference, which is not supported');
    if (/[<>bB]/.test(character)) return { kind: 'anchor', anchor: character as Anchor };
    const members = escapedClasses[character.toLowerCase()];
    if (!members) return this.literal(character);
    return { kind: 'set', members: (other) => members.test(other), negated: character < 'a' };
  }

  private bracket(): Expression {
    const negated = this.match(/\^/y) !== undefined;
    const tests: ((character: string) => boolean)[] = [];
    do {
      const [, name, low, high = low] =
        this.match(/\[:(\w{1,9}):\]|([^])(?:-([^\]]))?/y) ?? this.fail('has a [ with no ]');
      if (name !== undefined) {
        const members = namedClasses.get(name) ?? this.fail(`has an unknown class [:${name}:]`);
        tests.push((character) => members.test(character));
      } else if (low > high) this.fail(`has a range ${low}-${high} that runs backwards`);
      else tests.push((character) => character >= low && character <= high);
    } while (!this.match(/\]/y));
    return { kind: 'set', members: (character) => tests.some((test) => test(character)), negated };
  }

  private atSequenceEnd(): boolean {
    return this.position === this.text.length || this.sees('|') || this.sees(')');
  }

  /** In the basic dialect every operator but `*` is written after a backslash. */
  private spelling(operator: string): string {
    return this.isBasic && operator !== '*' ? `\\${operator}` : operator;
  }

  private sees(operator: string): boolean {
    return this.text.startsWith(this.spelling(operator), this.position);
  }

  private take(operator: string): boolean {
    const seen = this.sees(operator);
    if (seen) this.position += this.spelling(operator).length;
    return seen;
  }

  private match(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.position;
    const match = sticky.exec(this.text) ?? undefined;
    if (match) this.position = sticky.lastIndex;
    return match;
  }

  private fail(reason: string): never {
    throw new UserError(`the pattern ${reason}`, 2);
  }
}

/** Each character of `text` stands for one byte. */
export function parsePattern(text: string, dialect: Dialect): Expression {
  const parser = new Parser(text, dialect === 'basic');
  if (dialect !== 'fixed') return parser.parse();
  return { kind: 'sequence', parts: Array.from(text, (character) => parser.literal(character)) };
}
