import { InputError, type SourcePosition, UserError } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { decodeText, printable } from '../../base/text.js';
import type { Place } from '../draft.js';

export interface NamedFile {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** Finds the file that `/include/` or `/incbin/` names in the file `from`. */
export type FileFinder = (name: string, from: string) => NamedFile;

interface Input {
  readonly file: string;
  readonly text: string;
  offset: number;
}

const BLANKS = /[\0- ]+/y;
const DIRECTIVE = /#[ \t]*(include|define|undef|ifdef|ifndef|if|pragma|error)(?![\w,.+?#@-]|\s*[=;{])/y;
/** What the C preprocessor leaves to say where the next line came from. */
const LINE_MARKER = /#(?:line)?[ \t]+(\d+)[ \t]+"([^"\n]*)".*/y;
const INCLUDE = /\/include\/\s*"([^"\n]*)"/y;
const NEXT_WORD = /[\w,.+#@-]{1,32}|\/[a-z-]+\/|[^]/y;

/** An include costs at least this much of the size limit, so that empty files cannot multiply freely. */
const MIN_INCLUDE_BYTES = 4096;
const TOKENS_PER_YIELD = 2000;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Lines are counted only when there is a fault to report. */
class SourcePlace implements Place {
  constructor(
    private readonly input: Input,
    private readonly offset: number,
  ) {}

  fail(reason: string): never {
    throw new InputError(this.position(), reason);
  }

  private position(): SourcePosition {
    const { text } = this.input;
    let { file } = this.input;
    let [line, start] = [1, 0];
    for (let end; (end = text.indexOf('\n', start)) >= 0 && end < this.offset; start = end + 1) {
      const marker = matchAt(LINE_MARKER, text, start);
      if (marker) [line, file] = [Number(marker[1]), printable(marker[2])];
      else line++;
    }
    return { file, line, column: this.offset - start + 1 };
  }
}

/** Reads device tree source on demand, because what counts as a token depends on where the parser is. */
export class Scanner {
  private input: Input;
  private readonly includers: Input[] = [];
  private readonly mainFile: string;
  private bytesRead: number;
  private tokensInStatement = 0;
  private tokensSinceYield = 0;
  private entries = 0;

  constructor(
    { file, bytes }: NamedFile,
    private readonly findFile: FileFinder,
  ) {
    this.input = { file, text: decodeText(bytes), offset: 0 };
    this.mainFile = file;
    this.bytesRead = bytes.length;
    this.skipBlanks();
  }

  /** The first character of the next token, or nothing at the end. */
  get next(): string | undefined {
    return this.input.text[this.input.offset];
  }

  get place(): Place {
    return new SourcePlace(this.input, this.input.offset);
  }

  placeAhead(characters: number): Place {
    return new SourcePlace(this.input, this.input.offset + characters);
  }

  get preprocessorAdvice(): string {
    return `run the C preprocessor first: cpp -nostdinc -undef -x assembler-with-cpp -I INCLUDE_DIR ${this.mainFile} -o board.pre.dts`;
  }

  /** A statement is read in one step, so its length is bounded. True when it is time to yield. */
  startStatement(): boolean {
    this.tokensSinceYield += this.tokensInStatement;
    this.tokensInStatement = 0;
    if (this.tokensSinceYield < TOKENS_PER_YIELD) return false;
    this.tokensSinceYield = 0;
    return true;
  }

  /** Counts properties, references, labels and reservations. */
  countEntry(count = 1): void {
    if ((this.entries += count) <= limits.deviceTreeProperties) return;
    this.place.fail(`more than ${limits.deviceTreeProperties} properties, references and labels`);
  }

  accept(literal: string): boolean {
    if (!this.input.text.startsWith(literal, this.input.offset)) return false;
    this.advance(literal.length);
    return true;
  }

  expect(literal: string): void {
    if (!this.accept(literal)) this.expected(`'${literal}'`);
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.advance(match[0].length);
    return match;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    return matchAt(pattern, this.input.text, this.input.offset);
  }

  /** Takes a quoted string, and gives what is between the quotes with its escapes as written. */
  quoted(): string {
    const { text, offset } = this.input;
    let end = offset + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) this.place.fail('this string never ends');
    this.advance(end + 1 - offset);
    return text.slice(offset + 1, end);
  }

  expected(what: string): never {
    const word = this.peek(NEXT_WORD)?.[0];
    return this.place.fail(
      `expected ${what}, found ${word ? `'${printable(word)}'` : 'the end of the file'}`,
    );
  }

  readFile(name: string, place: Place): NamedFile {
    let found: NamedFile;
    try {
      found = this.findFile(name, this.input.file);
    } catch (error) {
      if (error instanceof UserError) place.fail(`cannot include ${error.message}`);
      throw error;
    }
    this.bytesRead += Math.max(found.bytes.length, MIN_INCLUDE_BYTES);
    if (this.bytesRead > limits.deviceTreeBytes) {
      place.fail(`with its includes, the source is over ${limits.deviceTreeBytes} bytes`);
    }
    return found;
  }

  advance(count: number): void {
    if (++this.tokensInStatement > limits.deviceTreeStatementTokens) {
      this.place.fail(`a statement has more than ${limits.deviceTreeStatementTokens} words and marks`);
    }
    this.input.offset += count;
    this.skipBlanks();
  }

  /** Moves to the next token: over spaces and comments, into included files and out of them. */
  private skipBlanks(): void {
    for (;;) {
      const { input } = this;
      const { text } = input;
      BLANKS.lastIndex = input.offset;
      if (BLANKS.test(text)) input.offset = BLANKS.lastIndex;
      const character = text[input.offset];
      if (character === undefined && this.includers.length > 0) this.input = this.includers.pop() as Input;
      else if (character === '/' ? !this.skipSlash() : character !== '#' || !this.skipLineMarker()) return;
    }
  }

  private skipSlash(): boolean {
    const { input } = this;
    const second = input.text[input.offset + 1];
    if (second === '/') {
      input.offset = input.text.indexOf('\n', input.offset) + 1 || input.text.length;
    } else if (second === '*') {
      const end = input.text.indexOf('*/', input.offset + 2);
      if (end < 0) this.place.fail('this comment never ends');
      input.offset = end + 2;
    } else {
      return second === 'i' && this.enterInclude();
    }
    return true;
  }

  private enterInclude(): boolean {
    const include = this.peek(INCLUDE);
    if (!include) return false;
    if (this.includers.length >= limits.includeDepth) {
      this.place.fail(
        `includes are nested more than ${limits.includeDepth} deep; does a file include itself?`,
      );
    }
    const { file, bytes } = this.readFile(include[1], this.place);
    this.input.offset += include[0].length;
    this.includers.push(this.input);
    this.input = { file, text: decodeText(bytes), offset: 0 };
    return true;
  }

  private skipLineMarker(): boolean {
    const directive = this.peek(DIRECTIVE);
    if (directive) this.place.fail(`found #${directive[1]}, so ${this.preprocessorAdvice}`);
    const marker = this.peek(LINE_MARKER);
    if (marker) this.input.offset += marker[0].length;
    return marker !== null;
  }
}
