/** The stock shell's line buffer holds this many characters. */
export const STOCK_LINE_CHARACTERS = 127;

export interface Word {
  /** Without its quotes. */
  readonly text: string;
  readonly quoted: boolean;
  /** Where it stands in the line, quotes included. */
  readonly start: number;
  readonly end: number;
}

const STOCK_WORD = /"([^"]*)"?|[^ \t-\r]+/g;
const EXTENDED_WORD = /"([^"\\]*(?:\\[^]?[^"\\]*)*)("?)|[^ \t-\r]+/g;

/** Backslashes are plain text, but for a run before a quote, where each pair stands for one. */
function unescapeQuoted(text: string, closed: boolean): string {
  return text.replace(/\\+("?)/g, (run: string, quote: string, offset: number) => {
    const beforeQuote = quote !== '' || (closed && offset + run.length === text.length);
    return beforeQuote ? '\\'.repeat((run.length - quote.length) >> 1) + quote : run;
  });
}

/**
 * Splits a line as RTEMS does: at white space, where a double quote counts only at the start of a
 * word and needs no partner. Outside `strict`, `\"` stands for a quote inside quotes.
 */
export function splitWords(line: string, strict: boolean): Word[] {
  const pattern = strict ? STOCK_WORD : EXTENDED_WORD;
  const words: Word[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
    const [whole, inside, closingQuote] = match;
    const quoted = inside !== undefined;
    const text = !quoted ? whole : strict ? inside : unescapeQuoted(inside, closingQuote !== '');
    words.push({ text, quoted, start: match.index, end: match.index + whole.length });
  }
  return words;
}
