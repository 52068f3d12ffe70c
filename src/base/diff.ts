import { structuredPatch } from 'diff';

const CONTEXT_LINES = 2;
/** The search takes time as the square of this. Texts that differ in more lines are shown whole. */
const MOST_CHANGED_LINES = 2000;

const asText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

/** The differences, marked `-` for expected and `+` for actual, with a little context. None when they agree. */
export function diffLines(expected: readonly string[], actual: readonly string[]): string[] {
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_CHANGED_LINES };
  const hunks = structuredPatch('', '', asText(expected), asText(actual), '', '', options)?.hunks ?? [
    { oldStart: 1, lines: [...expected.map((line) => `-${line}`), ...actual.map((line) => `+${line}`)] },
  ];
  return hunks.flatMap(({ oldStart, lines }) => [`@@ line ${oldStart} @@`, ...lines]);
}
