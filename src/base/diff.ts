const CONTEXT_LINES = 2;
/** How far to look for the place where two texts agree again. It bounds the cost of each line. */
const LOOKAHEAD_LINES = 40;

/** The fewest lines to skip in each text for them to agree again. */
function skipToAgreement(a: readonly string[], i: number, b: readonly string[], j: number): [number, number] {
  for (let total = 1; total <= LOOKAHEAD_LINES; total++) {
    for (let skipped = 0; skipped <= total; skipped++) {
      if (i + skipped < a.length && a[i + skipped] === b[j + total - skipped])
        return [skipped, total - skipped];
    }
  }
  return [Math.min(a.length - i, LOOKAHEAD_LINES), Math.min(b.length - j, LOOKAHEAD_LINES)];
}

/** The differences, marked `-` for expected and `+` for actual, with a little context. None when they agree. */
export function diffLines(expected: readonly string[], actual: readonly string[]): string[] {
  const marked: { readonly text: string; readonly line: number }[] = [];
  for (let i = 0, j = 0; i < expected.length || j < actual.length;) {
    const line = i + 1;
    if (expected[i] === actual[j]) {
      marked.push({ text: ` ${expected[i]}`, line });
      [i, j] = [i + 1, j + 1];
      continue;
    }
    const [removed, added] = skipToAgreement(expected, i, actual, j);
    for (const text of expected.slice(i, (i += removed))) marked.push({ text: `-${text}`, line });
    for (const text of actual.slice(j, (j += added))) marked.push({ text: `+${text}`, line });
  }
  const shown = marked.map((_, index) =>
    marked
      .slice(Math.max(index - CONTEXT_LINES, 0), index + CONTEXT_LINES + 1)
      .some(({ text }) => !text.startsWith(' ')),
  );
  return marked.flatMap(({ text, line }, index) => {
    if (!shown[index]) return [];
    return shown[index - 1] ? [text] : [`@@ line ${line} @@`, text];
  });
}
