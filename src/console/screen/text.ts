import { printable } from '../../base/text.js';
import { characterWidth, widthOf } from '../../base/width.js';
import { type Style, styles } from './styles.js';

export type StyledText = readonly [text: string, style: Style];
export type Span = string | StyledText;

/** A row of text. It is never markup, so whatever a user wrote shows as it is. */
export type Line = readonly Span[];

export function spanText(span: Span): string {
  return printable(typeof span === 'string' ? span : span[0]);
}

export function textWidth(text: string): number {
  return widthOf(printable(text));
}

export function lineWidth(line: Line): number {
  return line.reduce((width, span) => width + textWidth(spanText(span)), 0);
}

/** Exactly `width` columns: padded, or cut with an ellipsis. */
export function fit(text: string, width: number): string {
  const shown = printable(text.slice(0, 2 * width + 2));
  const spare = width - textWidth(shown);
  if (spare >= 0) return shown + ' '.repeat(spare);
  let kept = '';
  let used = 0;
  for (const character of shown) {
    if ((used += characterWidth(character)) >= width) break;
    kept += character;
  }
  return width > 0 ? fit(`${kept}…`, width) : '';
}

/** Breaks at spaces. A word that is too long stays whole, for the canvas to cut. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export type Hint = readonly [key: string, action: string];

export function hintLine(hints: readonly Hint[]): Line {
  return hints.flatMap(([key, action], index): Line => [
    [`${index > 0 ? '  ' : ''}${key}`, styles.strong],
    [` ${action}`, styles.muted],
  ]);
}

/** Keys and what they do, in two columns. */
export function keyTable(hints: readonly Hint[]): Line[] {
  const width = Math.max(...hints.map(([key]) => key.length)) + 2;
  return hints.map(([key, action]) => [[key.padEnd(width), styles.strong], action]);
}

/** A row of a table. Each width includes a space, and the last cell takes what it needs. */
export function cells(texts: readonly string[], widths: readonly number[]): string {
  return texts
    .map((text, index) => (index < widths.length ? `${fit(text, widths[index] - 1)} ` : text))
    .join('');
}
