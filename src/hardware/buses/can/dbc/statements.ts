import { InputError } from '../../../../base/errors.js';
import { limits } from '../../../../base/limits.js';

export interface Statement {
  readonly keyword: string;
  readonly line: number;
  /** What follows the keyword. A string keeps its opening quote, which tells it from a word. */
  readonly tokens: readonly string[];
}

export type Warn = (line: number, reason: string) => void;

/** Statements that end with their line. The others end with `;`. */
const LINE_KEYWORDS = new Set(['VERSION', 'NS_', 'BS_', 'BU_', 'BO_', 'SG_']);

const KEYWORDS = String.raw`(?:VERSION|NS_|NS_DESC_|BS_|BU_|BO_|SG_|EV_|CM_|VAL_|VAL_TABLE_|BO_TX_BU_|BA_\w*|SIG_\w+_|SG_MUL_VAL_|SGTYPE_\w*|SIGTYPE_VALTYPE_|ENVVAR_DATA_|EV_DATA_|BU_\w\w_REL_|CAT_\w*|FILTER)\b`;
const KEYWORD = new RegExp(`^${KEYWORDS}$`);

/** A number, a name, or one mark. A name may start with a digit, so a number is never followed by a letter. */
const TOKEN = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?![\w.])|[\p{L}\p{N}_]+|\S/uy;
const BLANK = /(?:[^\S\n]+|\/\/.*)*/y;

/**
 * The quote that closes a comment is the one at the end of the statement. People leave quotes and
 * backslashes in comments unescaped, so no earlier one can be trusted.
 */
const COMMENT_END = new RegExp(
  String.raw`"(?=\s*;[ \t;]*(?:\n|$|//|${KEYWORDS})|[ \t]*\n\s*(?:${KEYWORDS}|//)|\s*$)` +
    String.raw`|(?<!\\)"(?=;[^"\n]*(?:\n|$))`,
  'g',
);
/** Any other string may go on over lines too. One that is not closed ends where the next statement begins. */
const STRING_END = new RegExp(
  String.raw`(?<!\\)"|"(?=[ \t]*;?[ \t]*(?:\n|$))|(?=\n[ \t]*(?!VERSION|FILTER)${KEYWORDS})`,
  'g',
);

export function hasStatement(text: string): boolean {
  return new RegExp(`^[ \\t]*${KEYWORDS}`, 'm').test(text);
}

export function isKeyword(word: string): boolean {
  return KEYWORD.test(word);
}

/** Cuts a DBC file into statements. A fault in one never spreads past the next line that starts with a keyword. */
export class StatementScanner {
  private position = 0;
  private line = 1;
  private atLineStart = true;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly warn: Warn,
  ) {}

  next(): Statement | undefined {
    while (this.skipBlanks() && this.text[this.position] === ';') this.position++;
    if (this.position >= this.text.length) return undefined;
    const { line } = this;
    const keyword = this.take('');
    const tokens: string[] = [];
    while (this.skipBlanks() && !(this.atLineStart && isKeyword(this.peek()))) {
      if (this.atLineStart && (keyword === 'BO_' || keyword === 'SG_') && isComplete(keyword, tokens)) break;
      const token = this.take(keyword);
      if (token === ';') return { keyword, line, tokens };
      if (tokens.push(token) > limits.commandWords) {
        throw new InputError(
          { file: this.file, line },
          `a statement has more than ${limits.commandWords} words`,
        );
      }
    }
    // NS_ lists bare keywords, which are not statements.
    if (tokens.length > 0 && isKeyword(keyword) && !LINE_KEYWORDS.has(keyword)) {
      this.warn(line, `${keyword} has no ';' at its end`);
    }
    return { keyword, line, tokens };
  }

  /** False at the end of the text. */
  private skipBlanks(): boolean {
    for (;;) {
      this.position += this.match(BLANK).length;
      if (this.text[this.position] !== '\n') return this.position < this.text.length;
      this.position++;
      this.line++;
      this.atLineStart = true;
    }
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  private peek(): string {
    return this.match(TOKEN);
  }

  private take(keyword: string): string {
    this.atLineStart = false;
    if (this.text[this.position] === '"') return this.takeString(keyword === 'CM_');
    const token = this.peek();
    this.position += token.length;
    return token;
  }

  private takeString(isComment: boolean): string {
    const pattern = isComment ? COMMENT_END : STRING_END;
    pattern.lastIndex = this.position + 1;
    const end = pattern.exec(this.text);
    const token = this.text.slice(this.position, end?.index);
    if (end?.[0] !== '"') this.warn(this.line, 'a string has no closing quote');
    else if (isComment && token.includes(';'))
      this.warn(this.line, "';' inside a comment, where some tools stop reading");
    this.position += token.length + (end?.[0].length ?? 0);
    for (let at = 0; (at = token.indexOf('\n', at) + 1) > 0;) this.line++;
    return token.replaceAll('\\"', '"');
  }
}

/** Whether a line that follows can only be something else: both may be broken over lines before this point. */
function isComplete(keyword: 'BO_' | 'SG_', tokens: readonly string[]): boolean {
  return keyword === 'BO_' ? tokens.length > 3 : tokens.length > 18 && tokens.at(-1) !== ',';
}
