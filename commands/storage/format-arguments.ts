import { VerbatimError } from '../../src/base/errors.js';

export interface FormatSyntax {
  readonly flags: string;
  /** The letters that take a value, each with the error for a missing one. */
  readonly values: Readonly<Record<string, string>>;
  readonly secondDevice: string;
  readonly noDevice: string;
}

/** Reads the words as both of RTEMS's format commands do: one option to a word, and one device. */
export function parseFormatArguments(
  words: readonly string[],
  syntax: FormatSyntax,
): { device: string; options: Map<string, string> } {
  const options = new Map<string, string>();
  let device: string | undefined;
  const rest = words.values();
  for (const word of rest) {
    const letter = word[1] ?? '-';
    if (word[0] !== '-') {
      if (device !== undefined) throw new VerbatimError(`error: ${syntax.secondDevice}: ${word}`);
      device = word;
    } else if (letter in syntax.values) {
      const value: string | undefined = rest.next().value;
      if (value === undefined) throw new VerbatimError(`error: ${syntax.values[letter]}`);
      options.set(letter, value);
    } else if (syntax.flags.includes(letter)) options.set(letter, '');
    else throw new VerbatimError(`error: invalid option: ${word}`);
  }
  if (device === undefined) throw new VerbatimError(`error: ${syntax.noDevice}`);
  return { device, options };
}
