import { InputError, type SourcePosition } from '../../base/errors.js';
import { isIdentifier, splitList, type Token, tokenize } from './tokens.js';

export interface Macro {
  readonly name: string;
  /** The place of each parameter. Undefined for an object-like macro. */
  readonly parameters?: ReadonlyMap<string, number>;
  /** The last parameter takes all the remaining arguments. */
  readonly variadic?: boolean;
  readonly body: readonly Token[];
  readonly position: SourcePosition;
}

/** Reads what follows `#define`. */
export function parseMacro(definition: string, position: SourcePosition): Macro {
  const [first, ...rest] = tokenize(definition);
  if (!isIdentifier(first?.text)) throw new InputError(position, 'a macro needs a name');
  const name = first.text;
  if (rest[0]?.text !== '(' || rest[0].spaceBefore) return { name, body: rest, position };

  const end = rest.findIndex(({ text }) => text === ')');
  const list = splitList(rest.slice(1, end), ',');
  const variadic = list.at(-1)?.at(-1)?.text === '...';
  const names = list.map(([{ text }]) => (text === '...' ? '__VA_ARGS__' : text));
  if (end < 0 || !names.every(isIdentifier)) {
    throw new InputError(position, `the parameter list of ${name} is malformed`);
  }
  const parameters = new Map(names.map((parameter, index) => [parameter, index]));
  return { name, parameters, variadic, body: rest.slice(end + 1), position };
}
