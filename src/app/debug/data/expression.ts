// The C expressions that `print` and `watch` take: names, members, elements, `*`, `&`, casts, and `@` for a run.
import { UserError } from '../../../base/errors.js';
import { nearest } from '../../../base/nearest.js';
import { contentOf } from './containers.js';
import { unescape } from './text.js';
import { arrayOf, CHAR, LONG_LONG, pointerTo, type Type } from './types.js';
import {
  addressOf,
  constant,
  findMember,
  integerOf,
  isInteger,
  memberNames,
  partOf,
  type Probe,
  referredTo,
  type Value,
  valueAt,
} from './value.js';

export interface Scope {
  readonly probe: Probe;
  /** Fails if nothing has the name. */
  lookUp(name: string, file: string | undefined): Value;
  typeNamed(name: string): Type | undefined;
}

/** Of brackets and prefixes within each other. */
const DEEPEST_EXPRESSION = 64;
const WORD = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const FILE = /([\p{L}\p{N}_./+-]+\.(?:[chC]|cc|cp|[ch]pp|[ch]xx|c\+\+|hh))::/uy;
const NAME = new RegExp(String.raw`${WORD}(?:(?:<[^=]*?>)?::${WORD})*`, 'uy');
const MEMBER = new RegExp(WORD, 'uy');
const NUMBER = /(0x[\da-f]+|0b[01]+|\d+)[ul]*(?![\w.])/iy;
const CHARACTER = /'((?:\\x[\da-f]{2}|\\.|[^\\']))'/iy;
const CAST = new RegExp(
  String.raw`\(\s*(${WORD}(?:(?:\s+|::)${WORD})*)\s*((?:\*\s*)*)\)(?=\s*[\w(*&-])`,
  'uy',
);

export function guess(name: string, candidates: Iterable<string>): string {
  const meant = nearest(name, candidates);
  return meant === undefined ? '' : `; did you mean '${meant}'?`;
}

class Evaluator {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly scope: Scope,
  ) {}

  whole(): Value {
    const value = this.run();
    if (!this.take(/$/y)) throw this.unexpected();
    return value;
  }

  private run(): Value {
    const first = this.prefixed();
    if (!this.take(/@/y)) return first;
    const count = this.number(this.prefixed());
    if (count < 1n || count >= 2n ** 32n) throw new UserError(`'@' needs a count, and ${count} is none`);
    return partOf(first, { type: arrayOf(first.type, Number(count)), offset: 0 });
  }

  private prefixed(): Value {
    if (++this.depth > DEEPEST_EXPRESSION)
      throw new UserError(`the expression nests more than ${DEEPEST_EXPRESSION} deep`);
    const value = this.withPrefix() ?? this.withSuffixes(this.primary());
    this.depth--;
    return value;
  }

  private withPrefix(): Value | undefined {
    if (this.take(/\*/y)) return this.element(this.prefixed(), 0n);
    if (this.take(/-/y)) return constant(LONG_LONG, -this.number(this.prefixed()));
    if (this.take(/&/y)) {
      const value = this.prefixed();
      if (
        value.type.kind === 'pointer' &&
        value.type.target().kind === 'function' &&
        'held' in value.location
      )
        return value;
      const address = addressOf(value);
      if (address === undefined || value.bits) throw new UserError("what follows '&' has no address");
      return constant(pointerTo(value.type), address);
    }
    const cast = this.take(CAST);
    if (!cast) return undefined;
    const name = cast[1]
      .replace(/\b(const|volatile)\b/g, '')
      .trim()
      .replace(/\s+/g, ' ');
    const named = this.scope.typeNamed(name);
    if (!named) throw new UserError(`the application has no type '${name}'`);
    const type = (cast[2].match(/\*/g) ?? []).reduce(pointerTo, named);
    if (!isInteger(type)) throw new UserError(`a cast gives an integer or a pointer, and not a ${type.name}`);
    return constant(type, this.number(this.prefixed()));
  }

  private primary(): Value {
    if (this.take(/\(/y)) return this.closedBy(/\)/y, this.run());
    const [, digits] = this.take(NUMBER) ?? [];
    if (digits) {
      const number = BigInt(/^0[0-7]+$/.test(digits) ? `0o${digits}` : digits.toLowerCase());
      if (number >= 2n ** 64n) throw new UserError(`${digits} has more than 64 bits`);
      return constant({ ...LONG_LONG, isSigned: number < 2n ** 63n } as Type, number);
    }
    const [, character] = this.take(CHARACTER) ?? [];
    if (character) return constant(CHAR, unescape(character)[0]);
    const [, file] = this.take(FILE) ?? [];
    const [name] = this.take(NAME) ?? [];
    if (name === undefined) throw this.unexpected();
    return referredTo(this.scope.probe, this.scope.lookUp(name, file));
  }

  private withSuffixes(first: Value): Value {
    for (let value = first; ;) {
      if (this.take(/\[/y)) value = this.element(value, this.number(this.closedBy(/\]/y, this.prefixed())));
      else if (this.take(/\.|->/y)) value = this.member(value);
      else return value;
    }
  }

  /** `.` goes through a pointer as `->` does. */
  private member(owner: Value): Value {
    const [name] = this.take(MEMBER) ?? [];
    if (name === undefined) throw this.unexpected();
    const value = owner.type.kind === 'pointer' ? this.element(owner, 0n) : owner;
    const member = findMember(value, name);
    if (!member)
      throw new UserError(
        `${value.type.name} has no member '${name}'${guess(name, memberNames(value.type))}`,
      );
    return referredTo(this.scope.probe, member);
  }

  private element(owner: Value, index: bigint): Value {
    const value = contentOf(this.scope.probe, owner);
    const { type } = value;
    if (type.kind === 'array') {
      const { count, element } = type;
      // An array of no elements at the end of a struct stands for as many as were allocated.
      const isOpen = !count && value === owner;
      if (index < 0n || (!isOpen && index >= (count ?? 0)))
        throw new UserError(`${index} is outside the ${type.name}`);
      return partOf(value, { type: element, offset: Number(index) * element.bytes });
    }
    if (type.kind !== 'pointer') throw new UserError(`${type.name} is neither a pointer nor an array`);
    const [target, address] = [type.target(), integerOf(this.scope.probe, value)];
    if (target.kind === 'function') return value;
    if (target.kind === 'void') throw new UserError('it points to void; cast it, as in *(int *) p');
    if (address === 0n) throw new UserError(`the ${type.name} is NULL`);
    return valueAt(target, Number(BigInt.asUintN(32, address + index * BigInt(target.bytes))));
  }

  private number(value: Value): bigint {
    return numberOf(this.scope.probe, value);
  }

  private closedBy(bracket: RegExp, value: Value): Value {
    if (!this.take(bracket)) throw this.unexpected();
    return value;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    while (this.text[this.position] === ' ') this.position++;
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private unexpected(): UserError {
    const rest = this.text.slice(this.position);
    return new UserError(
      rest === '' ? `'${this.text}' ends too soon` : `cannot read '${rest}' in '${this.text}'`,
    );
  }
}

/** An array stands for its address, as in C. */
export function numberOf(probe: Probe, whole: Value): bigint {
  const value = contentOf(probe, whole);
  const address = value.type.kind === 'array' ? addressOf(value) : undefined;
  if (address !== undefined) return BigInt(address);
  if (!isInteger(value.type)) throw new UserError(`${value.type.name} is not an integer`);
  return integerOf(probe, value);
}

export function evaluate(text: string, scope: Scope): Value {
  return new Evaluator(text, scope).whole();
}
