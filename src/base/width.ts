import { eastAsianWidth } from 'get-east-asian-width';

const INVISIBLE = /[\p{Mark}\p{Format}]/u;

/** The columns that today's terminals give a character. */
export function characterWidth(character: string): 0 | 1 | 2 {
  if (character < '\u0300') return 1;
  return INVISIBLE.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
}

export function widthOf(text: string): number {
  if (!/[^ -\u02ff]/.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}
