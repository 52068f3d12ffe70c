import { UserError } from '../base/errors.js';
import { alternatives, hex } from '../base/format.js';
import { parseInteger, parseReal, UINT32_MAX } from '../base/numbers.js';
import type { Action } from './command.js';
import { type Operand, type Option, type Signature, signatureOf } from './signature.js';

/** The words do not fit the declaration. The shell adds the usage to the message. */
export class UsageError extends UserError {}

export interface NumberRange {
  /** 0 by default for integers. */
  readonly min?: number;
  readonly max?: number;
  /** The value when the operand or option was left out. */
  readonly fallback?: number;
}

/** The range of most operands of directives. */
export const uint32 = { max: UINT32_MAX } as const;

function inRange(label: string, word: string, value: number | undefined, min: number, max: number): number {
  if (value === undefined) throw new UserError(`${label} '${word}' is not a number`);
  if (value >= min && value <= max) return value;
  const show = (bound: number): string => (/^0x/i.test(word) && bound > 9 ? `0x${hex(bound)}` : `${bound}`);
  if (max === Infinity) throw new UserError(`${label} '${word}' is less than ${show(min)}`);
  if (min === -Infinity) throw new UserError(`${label} '${word}' is more than ${show(max)}`);
  throw new UserError(`${label} '${word}' is not between ${show(min)} and ${show(max)}`);
}

/** Reads one word as a C integer, or fails with a line that names it by `label`. */
export function integerArgument(label: string, word: string, range: NumberRange = {}): number {
  const value = parseInteger(word);
  if (value === undefined && parseReal(word) !== undefined) {
    throw new UserError(`${label} '${word}' is ${/^\d{16}/.test(word) ? 'too large' : 'not an integer'}`);
  }
  return inRange(label, word, value, range.min ?? 0, range.max ?? Infinity);
}

export function realArgument(label: string, word: string, range: NumberRange = {}): number {
  return inRange(label, word, parseReal(word), range.min ?? -Infinity, range.max ?? Infinity);
}

/** A command's words, read by the names in its declaration: `BUS` for an operand, `-C` for an option. */
export class Arguments {
  /** The words that are not options. */
  readonly operands: readonly string[];
  private readonly values = new Map<string, string[]>();
  private readonly signature: Signature;

  constructor(
    action: Action,
    /** Every word after the command's name, or after the subcommand's. */
    readonly words: readonly string[],
    /** The name that the command was called by, which may be an alias. */
    readonly calledAs: string = action.name,
  ) {
    this.signature = signatureOf(action);
    this.operands = action.raw ? words : this.takeOptions(words);
    if (!action.raw) this.nameOperands();
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  /** Which of these options, that exclude each other, was given. */
  oneOf<Name extends string>(...names: Name[]): Name | undefined {
    const given = names.filter((name) => this.has(name));
    if (given.length > 1) throw new UsageError(`${given.join(' and ')} contradict each other`);
    return given.at(0);
  }

  /** True for the option `on`, false for `off`, and undefined for neither. */
  toggle(on: string, off: string): boolean | undefined {
    const given = this.oneOf(on, off);
    return given === undefined ? undefined : given === on;
  }

  /** Every word of a repeated operand or option. */
  list(name: string): readonly string[] {
    return this.values.get(name) ?? [];
  }

  optional(name: string): string | undefined {
    return this.list(name).at(-1);
  }

  text(name: string): string {
    const word = this.optional(name);
    if (word === undefined) throw new UsageError(`${this.label(name)} is missing`);
    return word;
  }

  integer(name: string, range: NumberRange = {}): number {
    if (range.fallback !== undefined && this.optional(name) === undefined) return range.fallback;
    return integerArgument(this.label(name), this.text(name), range);
  }

  integers(name: string, range?: NumberRange): number[] {
    return this.list(name).map((word) => integerArgument(this.label(name), word, range));
  }

  real(name: string, range: NumberRange = {}): number {
    if (range.fallback !== undefined && this.optional(name) === undefined) return range.fallback;
    return realArgument(this.label(name), this.text(name), range);
  }

  private label(name: string): string {
    const valueName = this.signature.options.get(name)?.valueName;
    return valueName ? `${name} ${valueName}` : name;
  }

  /** Options may stand anywhere before `--`. A negative number is an operand. */
  private takeOptions(words: readonly string[]): string[] {
    const operands: string[] = [];
    const rest = words.values();
    for (const word of rest) {
      if (word === '--') return operands.concat([...rest]);
      if (!this.signature.options.has(word) && !/^--?[a-z]/i.test(word)) operands.push(word);
      else if (word.startsWith('--') || this.signature.options.has(word)) this.takeWholeOption(word, rest);
      else this.takeLetterOptions(word, rest);
    }
    return operands;
  }

  private takeWholeOption(word: string, rest: Iterator<string>): void {
    const [, name, attached] = /^([^=]*)(?:=([^]*))?$/.exec(word) ?? [];
    const option = this.optionNamed(name);
    if (attached !== undefined && !option.valueName) throw new UsageError(`${name} takes no value`);
    this.setOption(option, attached, rest);
  }

  private takeLetterOptions(word: string, rest: Iterator<string>): void {
    for (let index = 1; index < word.length; index++) {
      const option = this.optionNamed(`-${word[index]}`);
      if (option.valueName) return this.setOption(option, word.slice(index + 1) || undefined, rest);
      this.setOption(option, undefined, rest);
    }
  }

  private optionNamed(name: string): Option {
    const option = this.signature.options.get(name);
    if (!option) throw new UsageError(`unknown option '${name}'`);
    return option;
  }

  private setOption(option: Option, attached: string | undefined, rest: Iterator<string>): void {
    const needsValue = option.valueName !== undefined && !option.valueOptional;
    const value: string | undefined = attached ?? (needsValue ? rest.next().value : undefined);
    if (needsValue && value === undefined) {
      throw new UsageError(`${option.spellings[0]} needs ${option.valueName}`);
    }
    const values = this.values.get(option.spellings[0]) ?? [];
    if (value !== undefined) values.push(value);
    for (const spelling of option.spellings) this.values.set(spelling, values);
  }

  /** Required operands get a word each. Spare words go to the optional and repeated ones, from the left. */
  private nameOperands(): void {
    const { operands } = this;
    const required = this.signature.operands.filter((operand) => !operand.optional);
    let spare = operands.length - required.length;
    if (spare < 0) throw new UsageError(`${required[operands.length].name} is missing`);
    let next = 0;
    for (const operand of this.signature.operands) {
      const extra = operand.repeats ? spare : Math.min(spare, Number(operand.optional));
      const count = Number(!operand.optional) + extra;
      if (count > 0) this.setOperand(operand, operands.slice(next, next + count));
      spare -= extra;
      next += count;
    }
    if (spare > 0) throw new UsageError(`unexpected argument '${operands[next]}'`);
  }

  private setOperand({ name, choices }: Operand, words: string[]): void {
    const wrong = choices && words.find((word) => !choices.includes(word));
    if (choices && wrong !== undefined) throw new UserError(`'${wrong}' is not ${alternatives(choices)}`);
    this.values.set(name, this.list(name).concat(words));
  }
}
