import { VerbatimError } from '../../src/base/errors.js';
import type { Action } from '../../src/shell/command.js';
import { signatureOf } from '../../src/shell/signature.js';

/** The options of a stock command in the order given, because a later one often cancels an earlier. */
export class StockOptions {
  readonly given: { readonly letter: string; readonly value: string }[] = [];
  readonly operands: string[] = [];

  /** Reads `words` as Newlib's `getopt` does. `usage` is all that RTEMS says about a wrong option. */
  constructor(action: Action, words: readonly string[], usage: string) {
    const declared = signatureOf(action).options;
    const rest = words.values();
    for (const word of rest) {
      if (word === '--') this.operands = this.operands.concat([...rest]);
      else if (word.length < 2 || word[0] !== '-') this.operands.push(word);
      else {
        for (let index = 1; index < word.length; index++) {
          const option = declared.get(`-${word[index]}`);
          const value: string | undefined = option?.valueName
            ? word.slice(index + 1) || rest.next().value
            : '';
          if (!option || value === undefined) throw new VerbatimError(usage);
          this.given.push({ letter: word[index], value });
          if (option.valueName) break;
        }
      }
    }
  }

  /** Whichever of these letters came last. */
  last(letters: string): string | undefined {
    return this.given.findLast(({ letter }) => letters.includes(letter))?.letter;
  }

  /** Whether any of these letters was given. */
  has(letters: string): boolean {
    return this.last(letters) !== undefined;
  }

  value(letter: string): string | undefined {
    return this.given.findLast((option) => option.letter === letter)?.value;
  }
}
