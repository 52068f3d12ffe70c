export interface Token {
  readonly text: string;
  readonly spaceBefore: boolean;
  /** A macro's name met inside its own expansion. C never expands it again. */
  readonly recursive?: boolean;
}

const TOKEN =
  /[A-Za-z_$][\w$]*|\.?\d(?:[eEpP][+-]|'\w|[\w.])*|"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?|\.\.\.|##|<<|>>|[<>=!]=|&&|\|\||\/[/*]|\S/gu;

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    tokens.push({ text: match[0], spaceBefore: match.index > end });
    end = match.index + match[0].length;
  }
  return tokens;
}

export function isIdentifier(text: string | undefined): boolean {
  return text !== undefined && /^[A-Za-z_$]/.test(text);
}

/** Text that reads back as the same tokens. */
export function spell(tokens: readonly Token[]): string {
  return tokens
    .map(({ text, spaceBefore }, index) => {
      if (index === 0) return text;
      const previous = tokens[index - 1].text;
      return spaceBefore || tokenize(previous + text)[0].text !== previous ? ` ${text}` : text;
    })
    .join('');
}

/** How a token changes the depth of brackets. */
export function nesting(text: string): number {
  return text.length > 1 ? 0 : Number('([{'.includes(text)) - Number(')]}'.includes(text));
}

/** The items of a list. Separators inside brackets do not count, and empty items are left out. */
export function splitList(tokens: readonly Token[], separator: string): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nesting(token.text);
    if (depth === 0 && token.text === separator) items.push([]);
    else items[items.length - 1].push(token);
  }
  return items.filter((item) => item.length > 0);
}

/** Reads `NAME` or `NAME(OPERAND, ...)`. */
export function parseCall(tokens: readonly Token[]): { name: string; operands: Token[][] } | undefined {
  const name = tokens[0]?.text;
  if (!isIdentifier(name)) return undefined;
  if (tokens.length === 1) return { name, operands: [] };
  let depth = 0;
  const end = tokens.findIndex(({ text }, index) => index > 0 && (depth += nesting(text)) === 0);
  if (tokens[1].text !== '(' || end !== tokens.length - 1) return undefined;
  return { name, operands: splitList(tokens.slice(2, -1), ',') };
}
