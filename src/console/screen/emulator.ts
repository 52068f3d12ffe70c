import xterm, { type Terminal } from '@xterm/headless';
import { characterWidth } from '../../base/width.js';

const wcwidth = (codePoint: number): 0 | 1 | 2 => characterWidth(String.fromCodePoint(codePoint));

/** xterm packs a character's width above a bit that joins it to the cell before. */
function charProperties(codePoint: number, preceding: number): number {
  const [width, precedingWidth] = [wcwidth(codePoint), (preceding >> 1) & 3];
  return width === 0 && precedingWidth > 0 ? (precedingWidth << 1) | 1 : width << 1;
}

/** A terminal in memory. xterm's own widths are those of Unicode 6, in which emoji are narrow. */
export function createEmulator(options: ConstructorParameters<typeof xterm.Terminal>[0]): Terminal {
  const terminal = new xterm.Terminal({ ...options, allowProposedApi: true, logLevel: 'off' });
  terminal.unicode.register({ version: 'virtems', wcwidth, charProperties });
  terminal.unicode.activeVersion = 'virtems';
  return terminal;
}
