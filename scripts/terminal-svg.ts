import type { IBufferCell, Terminal } from '@xterm/headless';

const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [9, 19, 14];
const FONTS = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

export interface Theme {
  readonly foreground: string;
  readonly background: string;
}

export const dark: Theme = { foreground: '#d7dae0', background: '#15181e' };

/** Which of left, right, up and down each line character reaches. Fonts leave gaps, so they are drawn. */
const ARMS: Readonly<Record<string, string>> = {
  '─': 'lr',
  '│': 'ud',
  '┬': 'lrd',
  '┼': 'lrud',
  '├': 'rud',
  '┤': 'lud',
  '╭': 'rd',
  '╮': 'ld',
  '╰': 'ru',
  '╯': 'lu',
};
const BARS = '▁▂▃▄▅▆▇█';

/** One of a terminal's 256 colours. */
function paletteColour(index: number): string {
  const cube = (step: number): number => (step % 6 === 0 ? 0 : 55 + 40 * (step % 6));
  let channels = [36, 6, 1].map((place) => cube(Math.floor((index - 16) / place)));
  if (index < 16) channels = [1, 2, 4].map((bit) => (index & bit ? 205 : 70) + (index & 8 ? 50 : 0));
  if (index >= 232) channels = Array(3).fill(8 + 10 * (index - 232));
  return `#${Buffer.from(channels).toString('hex')}`;
}

function coloursOf(cell: IBufferCell, theme: Theme): [ink: string, paper: string] {
  const foreground = cell.isFgDefault() ? theme.foreground : paletteColour(cell.getFgColor());
  const background = cell.isBgDefault() ? theme.background : paletteColour(cell.getBgColor());
  return cell.isInverse() ? [background, foreground] : [foreground, background];
}

/** A run of cells with one look: a word, or one drawn character repeated. */
function drawRun(text: string, x: number, y: number, ink: string, bold: boolean): string {
  const width = text.length * CELL_WIDTH;
  const box = (left: number, top: number, boxWidth: number, height: number, extra = ''): string =>
    `<rect x="${x + left}" y="${y + top}" width="${boxWidth}" height="${height}" fill="${ink}"${extra}/>`;
  const [middleX, middleY] = [CELL_WIDTH >> 1, CELL_HEIGHT >> 1];
  if (text[0] === '─') return box(0, middleY, width, 1);
  if (text[0] in ARMS) {
    if (text.length > 1)
      return [...text].map((each, at) => drawRun(each, x + at * CELL_WIDTH, y, ink, bold)).join('');
    const arms = {
      l: box(0, middleY, middleX + 1, 1),
      r: box(middleX, middleY, CELL_WIDTH - middleX, 1),
      u: box(middleX, 0, 1, middleY + 1),
      d: box(middleX, middleY, 1, CELL_HEIGHT - middleY),
    };
    return Array.from(ARMS[text[0]], (arm) => arms[arm as keyof typeof arms]).join('');
  }
  if (text[0] === '▓') return box(0, 0, width, CELL_HEIGHT, ' fill-opacity="0.6"');
  const barHeight = Math.round(((BARS.indexOf(text[0]) + 1) * CELL_HEIGHT) / BARS.length);
  if (barHeight > 0) return box(0, CELL_HEIGHT - barHeight, width, barHeight);
  if (text.trim() === '') return '';
  const escaped = text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const weight = bold ? ' font-weight="bold"' : '';
  return `<text x="${x}" y="${y + 14}" textLength="${width}" fill="${ink}"${weight}>${escaped}</text>`;
}

/** A picture of what a terminal shows. */
export function terminalSvg(terminal: Terminal, theme: Theme = dark): string {
  const buffer = terminal.buffer.active;
  const shapes: string[] = [];
  for (let row = 0; row < terminal.rows; row++) {
    const runs: { key: string; column: number; text: string; cell: IBufferCell }[] = [];
    for (let column = 0; column < terminal.cols; column++) {
      const cell = buffer.getLine(buffer.viewportY + row)?.getCell(column) ?? buffer.getNullCell();
      const text = cell.getChars() || ' ';
      const key = `${coloursOf(cell, theme)} ${cell.isBold()} ${/[!-~]/.test(text) ? 'word' : text}`;
      const last = runs.at(-1);
      if (last?.key === key) last.text += text;
      else runs.push({ key, column, text, cell });
    }
    for (const { column, text, cell } of runs) {
      const [ink, paper] = coloursOf(cell, theme);
      const [x, y] = [MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT];
      if (paper !== theme.background) shapes.push(drawRun('█'.repeat(text.length), x, y, paper, false));
      shapes.push(drawRun(text, x, y, ink, cell.isBold() !== 0));
    }
  }
  const [width, height] = [terminal.cols * CELL_WIDTH + 2 * MARGIN, terminal.rows * CELL_HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` font-family="${FONTS}" font-size="15" shape-rendering="crispEdges">`,
    `<rect width="${width}" height="${height}" rx="8" fill="${theme.background}" shape-rendering="auto"/>`,
    ...shapes.filter(Boolean),
    '</svg>\n',
  ].join('\n');
}
