/** A cell's look, packed as blessed packs it: attributes, then the foreground, then the background. */
export type Style = number;

export const DEFAULT_COLOUR = 0x1ff;
const FOREGROUND_SHIFT = 9;
const ATTRIBUTE_SHIFT = 18;

export const BOLD = 1 << ATTRIBUTE_SHIFT;
export const UNDERLINE = 2 << ATTRIBUTE_SHIFT;
export const INVERSE = 8 << ATTRIBUTE_SHIFT;
export const INVISIBLE = 16 << ATTRIBUTE_SHIFT;

/** The colours are indices into the 256 of a terminal. */
export function coloured(foreground: number, background = DEFAULT_COLOUR): Style {
  return (foreground << FOREGROUND_SHIFT) | background;
}

const plain = coloured(DEFAULT_COLOUR);

export const GREY = 244;

/**
 * Mid-tones on the terminal's own background, so each reads on black and on white. No meaning rests on colour
 * alone.
 */
export const styles = {
  plain,
  strong: plain | BOLD,
  selected: plain | INVERSE,
  muted: coloured(GREY),
  accent: coloured(32),
  heading: coloured(32) | BOLD,
  good: coloured(35),
  warning: coloured(172),
  bad: coloured(167) | BOLD,
} as const;

/** For telling tasks or buses apart. */
export const SERIES: readonly Style[] = [32, 35, 172, 134, 37, 168].map((colour) => coloured(colour));

/** The nearest look on a terminal that has only this many colours. With 8 or 16, grey would come out black. */
export function withinColours(style: Style, colours: number): Style {
  const foreground = (style >> FOREGROUND_SHIFT) & DEFAULT_COLOUR;
  return colours < 8 || (colours < 256 && foreground === GREY) ? style | plain : style;
}
