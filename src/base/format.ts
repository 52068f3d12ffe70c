/** Lower-case hexadecimal digits with no prefix, padded with zeros. */
export function hex(value: number | bigint, digits = 0): string {
  return value.toString(16).padStart(digits, '0');
}

/** An id, an address or a mask, as `0x%08x`. */
export function hex32(value: number): string {
  return `0x${hex(value, 8)}`;
}

/** Bytes as `de ad`. */
export function hexBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(' ');
}

/** Lines with the cells in left-aligned columns, two spaces apart. */
export function columns(rows: readonly (readonly (string | number)[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, String(cell).length)));
  }
  return rows.map((row) =>
    row
      .map((cell, index) => String(cell).padEnd(widths[index]))
      .join('  ')
      .trimEnd(),
  );
}

/** `1 task`, `2 tasks`. */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b or c`. */
export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

/** A time of day as C's `ctime` shows it: `Fri Jan  1 00:00:00 1988`. */
export function ctime(ms: number): string {
  const [weekday, day, month, year, time] = new Date(ms).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day.replace(/^0/, ' ')} ${time} ${year}`;
}
