import { detectUtf16, splitLines } from '../../base/text.js';
import { align } from './align.js';
import { HANG_UP, isMarkup } from './parser.js';
import type { Mismatch } from './runner.js';

/** A line of output as a transcript holds it: behind a backslash if it could be read as anything else. */
export function literalLine(text: string): string {
  const special = isMarkup(text) || text === '...' || text.endsWith(HANG_UP);
  return special || /^\\|\{\{|\[\/.*\] [#$]( |$)/.test(text) ? `\\${text}` : text;
}

/** Rewrites the output and the statuses that did not hold. Comments and patterns that still match stay. */
export function updateTranscript(text: string, mismatches: readonly Mismatch[]): string {
  // What stands in place of each line of the file.
  const rows = splitLines(text).map((line) => [line]);
  for (const { command, actual, status } of mismatches) {
    const expected = command.expected.values();
    let last = command.outputLine;
    let sharedRow: string[] | undefined;
    for (const edit of align(command.expected, actual)) {
      if (edit.kind === 'extra') {
        const row = sharedRow ?? rows[last - 1];
        row.splice(sharedRow ? -1 : row.length, 0, literalLine(edit.text));
        continue;
      }
      const { line, sharesLine } = expected.next().value ?? { line: last };
      const row = rows[line - 1];
      if (sharesLine) {
        // The next command's own output may already stand behind its line.
        row.splice(0, 1, ...(edit.kind === 'kept' ? [edit.text] : []), row[0].slice(edit.text.length));
        sharedRow = row;
      } else if (edit.kind === 'missing') row.shift();
      last = line;
    }
    if (command.status && status !== undefined) rows[command.status.line - 1][0] = `@status ${status}`;
  }
  return rows.flatMap((row) => row.map((line) => `${line}\n`)).join('');
}

/** Text in the encoding and with the line ends of the file that it replaces. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const utf16 = detectUtf16(original);
  const lines = /\r\0?\n/.test(original.toString('latin1')) ? text.replaceAll('\n', '\r\n') : text;
  if (!utf16) return Buffer.from(original.toString('utf8', 0, 3) === '\ufeff' ? `\ufeff${lines}` : lines);
  const bytes = Buffer.from(`\ufeff${lines}`, 'utf16le');
  return utf16 === 'utf-16be' ? bytes.swap16() : bytes;
}
