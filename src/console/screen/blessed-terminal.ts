import blessed from 'blessed';
import { characterWidth } from '../../base/width.js';
import { Canvas, type Hotspot, type Painter, SECOND_HALF, type Surface } from './canvas.js';
import { type Style, styles, withinColours } from './styles.js';

/** Clicks and the wheel in SGR reports, and bracketed paste. */
const MODES = [1000, 1006, 2004];

/**
 * blessed misreads today's terminfo files, and prints its complaints. Given a path that cannot exist, it falls back
 * on its own file of that name, of which we use only what every terminal understands.
 */
const BUNDLED_XTERM = '/dev/null/xterm-256color';

/** The parts of a blessed screen that its type declarations leave out. */
type CellScreen = blessed.Widgets.Screen & {
  readonly tput: object;
  readonly lines: ([Style, string][] & { dirty: boolean })[];
  draw(firstRow: number, lastRow: number): void;
};

const [SYMBOLS, STAND_INS] = ['▁▂▃▄▅▆▇▓●○✗…–·×↑↓←→╭╮╰╯┬┼├┤─│', '__====#%*ox~-.x^v<>++++++++-|'];

/** For a terminal that does not speak UTF-8. */
function asAscii(character: string): string {
  if (character <= '~') return character || ' ';
  return STAND_INS[SYMBOLS.indexOf(character)] ?? '?';
}

/** Latin letters, and the lines, bars and marks that the screens are drawn with. */
const SURELY_NARROW = /^[ -\u02ff\u2013\u2026\u2190-\u2193\u2500-\u259f\u25cb\u25cf]$/;

/**
 * What to send for a cell, so that the cursor moves on by exactly one column. Terminals disagree on the width of
 * other characters, and blessed's own table is out of date.
 */
function cellOutput(characters: readonly string[], at: number, x: number, width: number): string {
  const character = characters[at];
  if (character === ' ' || SURELY_NARROW.test(character)) return character;
  const toNextColumn = `\x1b[${x + 2}G`;
  const isWide = (text: string): boolean => characterWidth(Array.from(text)[0] ?? ' ') === 2;
  // A box may cover one half of a wide character.
  if (character === SECOND_HALF) return x > 0 && isWide(characters[at - 1]) ? toNextColumn : ' ';
  if (isWide(character) && (x + 1 === width || characters[at + 1] !== SECOND_HALF)) return ' ';
  // Joiners and the like would act across cells.
  return character.replace(/\p{Format}/gu, '') + toNextColumn;
}

function colourCount(): number {
  const { NO_COLOR, TERM, COLORTERM, TERM_PROGRAM } = process.env;
  return NO_COLOR ? 0 : Math.max(2 ** process.stdout.getColorDepth({ TERM, COLORTERM, TERM_PROGRAM }), 8);
}

/** A locale that names no character set says nothing about the terminal, and nearly all speak UTF-8. */
function speaksUnicode(): boolean {
  const locale = process.env.LC_ALL || process.env.LC_CTYPE || process.env.LANG || '';
  return !locale.includes('.') || /utf-?8/i.test(locale);
}

/** The host's terminal under blessed, which keeps the cells and sends only those that change. */
export class BlessedTerminal {
  private readonly colours = colourCount();
  private readonly unicode = speaksUnicode();
  private readonly program: blessed.BlessedProgram;
  private readonly screen: CellScreen;
  private cursorShown = false;

  constructor() {
    const options = { terminal: BUNDLED_XTERM, extended: false, tput: true, forceUnicode: true };
    this.program = blessed.program(options as object);
    this.screen = blessed.screen({ program: this.program }) as CellScreen;
    // Lines are sent as they are and not through the terminal's alternate character set.
    Object.assign(this.screen.tput, { colors: this.colours, brokenACS: true });
    this.setModes('h');
    process.stdin.setRawMode(true);
  }

  /** Gives the places where the mouse does something. */
  paint(painter: Painter): readonly Hotspot[] {
    const { cursor, hotspots } = this.paintFrom(0, painter);
    this.moveCursor(cursor);
    this.program.flush();
    return hotspots;
  }

  /** Leaves the other rows and the cursor as they are. */
  paintLastRow(painter: Painter): void {
    this.paintFrom(Math.max(this.screen.lines.length - 1, 0), painter);
    this.program.flush();
  }

  restore(): void {
    this.setModes('l');
    this.screen.destroy();
  }

  private paintFrom(top: number, painter: Painter): Surface {
    const lines = this.screen.lines.slice(top);
    const [width, height] = [lines[0]?.length ?? 0, lines.length];
    const characters = Array<string>(width * height).fill(' ');
    const looks = new Int32Array(width * height).fill(styles.plain);
    const surface: Surface = {
      hotspots: [],
      put: (x, y, character, style) => {
        characters[y * width + x] = character;
        looks[y * width + x] = withinColours(style, this.colours);
      },
    };
    painter(new Canvas(surface, { x: 0, y: 0, width, height }));
    // blessed is slow to find out that a row has not changed, so it is told.
    lines.forEach((line, y) => {
      for (let x = 0, at = y * width; x < width; x++, at++) {
        const output = this.unicode ? cellOutput(characters, at, x, width) : asAscii(characters[at]);
        if (line[x][0] === looks[at] && line[x][1] === output) continue;
        line[x] = [looks[at], output];
        line.dirty = true;
      }
    });
    this.screen.draw(top, top + height - 1);
    return surface;
  }

  private moveCursor(cursor: Surface['cursor']): void {
    if (cursor && (cursor.x !== this.program.x || cursor.y !== this.program.y))
      this.program.cup(cursor.y, cursor.x);
    if (this.cursorShown === (cursor !== undefined)) return;
    this.cursorShown = !this.cursorShown;
    if (cursor) this.program.showCursor();
    else this.program.hideCursor();
  }

  private setModes(action: 'h' | 'l'): void {
    this.program.write(MODES.map((mode) => `\x1b[?${mode}${action}`).join(''));
  }
}
