import { StringDecoder } from 'node:string_decoder';
import { limits } from '../base/limits.js';
import { printable } from '../base/text.js';

export type Pattern = string | RegExp;

export interface Match {
  /** Which of the alternatives matched. */
  readonly index: number;
  readonly text: string;
  /** What came before the match. */
  readonly before: string;
  /** The captures of a regular expression, from the first. */
  readonly groups: readonly (string | undefined)[];
}

/** A real board's shell asks its terminal for its size and its version. */
const TERMINAL_QUERIES = /\x1b\[(?:18t|>0q)/g;
/** Enough for a prompt with the longest path. */
const TAIL_CHARACTERS = limits.pathCharacters + 100;
const SHOWN_CHARACTERS = 2000;

function find(text: string, pattern: Pattern, index: number): Match | undefined {
  if (typeof pattern === 'string') {
    const at = text.indexOf(pattern);
    return at < 0 ? undefined : { index, text: pattern, before: text.slice(0, at), groups: [] };
  }
  const match = new RegExp(pattern).exec(text);
  return match
    ? { index, text: match[0], before: text.slice(0, match.index), groups: match.slice(1) }
    : undefined;
}

/** What a session has received and nothing has matched yet, with LF line ends. */
export class Inbox {
  text = '';
  /** The last part of `text`, so that looking for a prompt does not read a long output again and again. */
  tail = '';
  private readonly decoder = new StringDecoder();
  /** Its LF may come in the next packet. */
  private heldCr = '';

  add(data: string | Uint8Array): void {
    const raw = this.heldCr + (typeof data === 'string' ? data : this.decoder.write(data));
    this.heldCr = raw.endsWith('\r') ? '\r' : '';
    const text = raw
      .slice(0, raw.length - this.heldCr.length)
      .replace(TERMINAL_QUERIES, '')
      .replaceAll('\r\n', '\n');
    this.text += text;
    this.tail = (this.tail + text).slice(-TAIL_CHARACTERS);
  }

  /** Takes the text up to the end of the earliest pattern, if one matches. */
  take(patterns: readonly Pattern[]): Match | undefined {
    const matches = patterns.flatMap((pattern, index) => find(this.text, pattern, index) ?? []);
    const first = matches.sort((a, b) => a.before.length - b.before.length).at(0);
    if (!first) return undefined;
    this.text = this.text.slice(first.before.length + first.text.length);
    this.tail = this.text.slice(-TAIL_CHARACTERS);
    return first;
  }

  clear(): void {
    this.text = this.tail = '';
  }

  /** For an error message. */
  describe(): string {
    if (this.tail === '') return 'Nothing came.';
    const lines = this.tail.slice(-SHOWN_CHARACTERS).split('\n');
    return ['What came:', ...lines.map((line) => `  ${printable(line)}`.trimEnd())].join('\n').trimEnd();
  }
}
