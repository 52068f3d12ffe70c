import { UserError } from '../../../../base/errors.js';
import { excerpt } from '../frame-text.js';

/** Reads the tokens of one statement in order. Each `what` names the token in the error. */
export class Tokens {
  private index = 0;

  constructor(private readonly tokens: readonly string[]) {}

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  get atString(): boolean {
    return this.sees(/^"/);
  }

  sees(pattern: RegExp): boolean {
    return !this.done && pattern.test(this.tokens[this.index]);
  }

  /** Takes the next token if it is this one. */
  accept(token: string): boolean {
    const found = this.tokens[this.index] === token;
    if (found) this.index++;
    return found;
  }

  expect(mark: string): void {
    if (!this.accept(mark)) this.fail(`'${mark}'`);
  }

  matching(pattern: RegExp, what: string): string {
    if (!this.sees(pattern)) this.fail(what);
    return this.tokens[this.index++];
  }

  name(what: string): string {
    return this.matching(/^[\p{L}\p{N}_]+$/u, what);
  }

  string(what: string): string {
    return this.matching(/^"/, what).slice(1);
  }

  count(what: string): number {
    return Number(this.matching(/^\d{1,10}$/, what));
  }

  /** Infinite for a range that is written with more digits than a double holds. */
  real(what: string): number {
    return Number(this.matching(/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i, what));
  }

  integer(what: string): bigint {
    return BigInt(this.matching(/^[+-]?\d{1,20}(\.0*)?$/, what).replace(/\..*/, ''));
  }

  private fail(what: string): never {
    const found = this.done ? 'the end of the statement' : excerpt(this.tokens[this.index]);
    throw new UserError(`expected ${what}, found ${found}`);
  }
}
