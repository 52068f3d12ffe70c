import { parseReal } from '../../base/numbers.js';

export interface CsvRow {
  readonly line: number;
  readonly delimiter: string;
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
}

/** A comma comes last, because beside another delimiter it is a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];

/** `#VALUE!` and `#N/A` are bad cells, not comments. */
const SPREADSHEET_ERROR = /^#([A-Z/0]+[!?]|N\/A)/;

/** Every other piece between quotes is inside them, where a delimiter is text. */
function splitCells(text: string, delimiter: string): string[] {
  const cells = [''];
  text.split('"').forEach((part, index) => {
    const [first, ...rest] = index % 2 === 1 ? [part] : part.split(delimiter);
    cells[cells.length - 1] += first;
    for (const cell of rest) cells.push(cell);
  });
  return cells.map((cell) => cell.trim());
}

/** Nothing for an empty row or a `#` comment. Each row may have its own delimiter, as titles do. */
export function parseCsvRow(content: string, line: number): CsvRow | undefined {
  if (/^\s*(#|$)/.test(content) && !SPREADSHEET_ERROR.test(content)) return undefined;
  const unquoted = content.replace(/"[^"]*"/g, '""').trim();
  const delimiter = DELIMITERS.find((candidate) => unquoted.includes(candidate));
  const cells = delimiter
    ? splitCells(content, delimiter)
    : splitCells(content.trim().replace(/\s+/g, ' '), ' ');
  return cells.some(Boolean) ? { line, delimiter: delimiter ?? ' ', cells } : undefined;
}

/** A decimal number, with a point or a comma. `"1,234"` between commas could be a thousand, and is refused. */
export function parseCsvNumber(cell: string, delimiter: string): number | undefined {
  if (delimiter === ',' && /^[-+]?[1-9]\d{0,2},\d{3}$/.test(cell)) return undefined;
  return parseReal(cell.replace(',', '.').replace(/^\u2212/, '-'));
}
