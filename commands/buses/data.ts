import { UserError } from '../../src/base/errors.js';
import { plural } from '../../src/base/format.js';
import { limits } from '../../src/base/limits.js';
import { integerArgument } from '../../src/shell/arguments.js';

/** As in i2ctransfer, a suffix makes a byte fill the rest of its message. */
const FILL_STEPS = new Map([
  ['=', 0],
  ['+', 1],
  ['-', -1],
]);

export const FILL_HELP =
  'A last byte that ends in =, + or - fills the rest: the same, counting up or counting down.';

/** The words of a transfer: descriptions such as `w2`, each followed by its data. */
export class TransferWords {
  private next = 0;
  private totalBytes = 0;

  constructor(private readonly words: readonly string[]) {}

  *descriptions(): Iterable<string> {
    while (this.next < this.words.length) yield this.words[this.next++];
  }

  length(word: string): number {
    const length = integerArgument('length', word, { max: 0xffff });
    this.totalBytes += length;
    if (this.totalBytes <= limits.transferBytes) return length;
    throw new UserError(`a transfer has at most ${limits.transferBytes} bytes`);
  }

  data(description: string, length: number): number[] {
    const bytes: number[] = [];
    while (bytes.length < length) {
      const word = this.words[this.next++];
      if (word === undefined || /^[rwx](\d|\?)/.test(word)) {
        throw new UserError(`${description} needs ${plural(length, 'byte')}, and has ${bytes.length}`);
      }
      const step = FILL_STEPS.get(word.slice(-1));
      let byte = integerArgument('BYTE', step === undefined ? word : word.slice(0, -1), { max: 0xff });
      bytes.push(byte);
      while (step !== undefined && bytes.length < length) bytes.push((byte += step) & 0xff);
    }
    return bytes;
  }
}
