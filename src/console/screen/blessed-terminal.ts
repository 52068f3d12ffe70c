import blessed from 'blessed';
import { Canvas, type Hotspot, type Surface } from './canvas.js';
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
  readonly tput: { colors: number };
  readonly lines: ([Style, string][] & { dirty: boolean })[];
  draw(firstRow: number, lastRow: number): void;
};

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
  private readonly program: blessed.BlessedProgram;
  private readonly screen: CellScreen;
  private cursorShown = false;

  constructor() {
    const options = { terminal: BUNDLED_XTERM, extended: false, tput: true, forceUnicode: speaksUnicode() };
    this.program = blessed.program(options as object);
    this.screen = blessed.screen({ program: this.program, fullUnicode: true }) as CellScreen;
    this.screen.tput.colors = this.colours;
    this.setModes('h');
    process.stdin.setRawMode(true);
  }

  /** Gives the places where the mouse does something. */
  paint(painter: (canvas: Canvas) => void): readonly Hotspot[] {
    const { lines } = this.screen;
    const surface: Surface = {
      hotspots: [],
      put: (x, y, character, style) => {
        const cell = lines[y][x];
        cell[0] = withinColours(style, this.colours);
        cell[1] = character;
      },
    };
    const canvas = new Canvas(surface, { x: 0, y: 0, width: lines[0]?.length ?? 0, height: lines.length });
    canvas.fill(' ', styles.plain);
    painter(canvas);
    for (const line of lines) line.dirty = true;
    this.screen.draw(0, lines.length - 1);
    this.moveCursor(surface.cursor);
    this.program.flush();
    return surface.hotspots;
  }

  restore(): void {
    this.setModes('l');
    this.screen.destroy();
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
