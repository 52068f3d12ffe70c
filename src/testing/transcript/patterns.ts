/** One expected line of output. */
export interface LinePattern {
  /** As written. */
  readonly text: string;
  /** `...` stands for any number of lines. */
  readonly anyLines: boolean;
  matches(actual: string): boolean;
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** `{{*}}` is any text and `{{…}}` a regular expression. A line that starts with a backslash has neither. */
export function compileLine(text: string): LinePattern {
  if (text.startsWith('\\'))
    return { text, anyLines: false, matches: (actual) => actual === text.slice(1) || actual === text };
  if (!text.includes('{{')) return { text, anyLines: text === '...', matches: (actual) => actual === text };
  const source = text
    .split(/\{\{(.+?)\}\}(?!\})/)
    .map((part, index) => (index % 2 === 0 ? escapeRegExp(part) : part === '*' ? '.*' : `(?:${part})`));
  const pattern = new RegExp(`^${source.join('')}$`);
  // Trailing spaces are dropped from output, but a pattern may stand for the nothing after one.
  return {
    text,
    anyLines: false,
    matches: (actual) => actual === text || pattern.test(actual) || pattern.test(`${actual} `),
  };
}

/** Output as lines to compare: without colours, other control characters, trailing spaces or a blank end. */
export function outputLines(output: string): string[] {
  const lines = output
    .replace(/\x1b\[[ -?]*[@-~]|[\0-\b\v-\x1f\x7f]/g, '')
    .split('\n')
    .map((line) => line.trimEnd());
  while (lines.at(-1) === '') lines.pop();
  return lines;
}

/** As a glob does, it backs up only to the last `...`. */
export function linesMatch(expected: readonly LinePattern[], actual: readonly string[]): boolean {
  let [at, gapAt, gapFrom] = [0, -1, 0];
  for (let index = 0; index < actual.length;) {
    if (expected[at]?.anyLines) [gapAt, gapFrom] = [at++, index];
    else if (expected[at]?.matches(actual[index])) [at, index] = [at + 1, index + 1];
    else if (gapAt >= 0) [at, index] = [gapAt + 1, ++gapFrom];
    else return false;
  }
  return expected.slice(at).every(({ anyLines }) => anyLines);
}
