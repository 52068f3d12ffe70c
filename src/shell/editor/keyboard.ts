import { StringDecoder } from 'node:string_decoder';

/** A run of printable text, a control character such as `\r` or `\x01`, or an editing key. */
export type Key = { readonly text: string } | { readonly name: string };

/** Editing keys act as the control characters that RTEMS also takes for them. */
const SEQUENCES = new Map([
  ['A', '\x10'],
  ['B', '\x0e'],
  ['C', '\x06'],
  ['D', '\x02'],
  ['H', '\x01'],
  ['F', '\x05'],
  ['1~', '\x01'],
  ['7~', '\x01'],
  ['4~', '\x05'],
  ['8~', '\x05'],
  ['2~', 'insert'],
  ['3~', 'delete'],
  ['1;5D', 'wordLeft'],
  ['1;5C', 'wordRight'],
]);
const ALT_KEYS = new Map([
  ['b', 'wordLeft'],
  ['f', 'wordRight'],
]);

/** Text is taken in runs of bounded length, so that one long paste does not hold up the kernel. */
const TEXT = /[^\x00-\x1f\x7f-\x9f\ufeff\ufffd]{1,512}/uy;
const CHARACTER = /[^\x00-\x1f\x7f-\x9f\ufeff\ufffd]/uy;
/** CSI and SS3 sequences, control strings such as a terminal's version report, and Alt with a key. */
const ESCAPE = /\x1b(?:\[([ -?]{0,64}[@-~])|O([ -~])|[P\]^_][ -~]{0,512}(?:\x07|\x1b\\)|([ -NQ-Z\\`-~]))/y;
/** Esc twice, and the function keys of Linux's console. */
const SCREEN_KEY = /\x1b(?:\x1b|\[\[[A-E])/y;
const UNFINISHED_ESCAPE = /\x1b(?:\[[ -?]{0,64}|O|[P\]^_][ -~]{0,512}\x1b?)?$/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Turns a terminal's bytes into keys, however they are split over packets. Enter is always one `\r`. */
export class Keyboard {
  private decoder?: StringDecoder;
  private typed = '';
  private next = 0;
  private afterCr = false;

  /** How many characters wait to be taken. */
  get backlog(): number {
    return this.typed.length - this.next;
  }

  push(data: Buffer | string): void {
    const text = typeof data === 'string' ? data : (this.decoder ??= new StringDecoder()).write(data);
    this.typed = this.typed.slice(this.next) + text;
    this.next = 0;
  }

  clear(): void {
    this.typed = '';
    this.next = 0;
  }

  /** Takes the next key only if it is Enter. */
  takeEnter(): boolean {
    if (this.typed[this.next] !== '\r') return false;
    this.afterCr = this.typed[++this.next] !== '\n';
    if (!this.afterCr) this.next++;
    return true;
  }

  /** With `verbatim`, text comes a character at a time, and an escape sequence is its key's name. */
  take(verbatim = false): Key | undefined {
    while (this.next < this.typed.length) {
      const character = this.typed[this.next];
      const secondHalfOfEnter = this.afterCr && (character === '\n' || character === '\0');
      this.afterCr = character === '\r' || (this.afterCr && character === '\0');
      if (character === '\x1b') {
        if (matchAt(UNFINISHED_ESCAPE, this.typed, this.next)) return undefined;
        const name = verbatim ? this.takeSequence() : this.takeEscape();
        if (name) return { name };
        continue;
      }
      const text = matchAt(verbatim ? CHARACTER : TEXT, this.typed, this.next)?.[0];
      this.next += text?.length ?? 1;
      if (text) return { text };
      if (!secondHalfOfEnter) return { name: character === '\n' ? '\r' : character };
    }
    this.clear();
    return undefined;
  }

  private takeSequence(): string {
    const { typed, next } = this;
    const sequence = (matchAt(SCREEN_KEY, typed, next) ?? matchAt(ESCAPE, typed, next))?.[0] ?? '\x1b';
    this.next += sequence.length;
    return sequence;
  }

  /** A sequence that is no editing key, such as a terminal's report, is dropped whole. */
  private takeEscape(): string | undefined {
    const [sequence = '\x1b', csi, ss3, alt] = matchAt(ESCAPE, this.typed, this.next) ?? [];
    this.next += sequence.length;
    return alt ? ALT_KEYS.get(alt) : SEQUENCES.get(csi ?? ss3);
  }
}
