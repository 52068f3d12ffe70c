import { hex } from '../../base/format.js';

/** Enough for a page of a flash with its instruction. */
const MAX_WORDS = 300;

/** The text of one transfer as it builds up. A long one is cut, so that watching needs little memory. */
export class TrafficLine {
  private readonly words: string[] = [];
  private omitted = 0;

  add(word: string): void {
    if (this.words.length < MAX_WORDS) this.words.push(word);
    else this.omitted++;
  }

  addByte(byte: number): void {
    this.add(hex(byte, 2));
  }

  toString(): string {
    return this.words.join(' ') + (this.omitted > 0 ? ` and ${this.omitted} more` : '');
  }
}
