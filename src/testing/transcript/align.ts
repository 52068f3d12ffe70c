import type { LinePattern } from './patterns.js';

/** An expected line that holds (`kept`) or does not (`missing`), or an actual line that nothing expects. */
export interface Edit {
  readonly kind: 'kept' | 'missing' | 'extra';
  readonly text: string;
}

/** Past this many pairs of lines, the middle is shown as replaced whole. */
const LARGEST_TABLE = 4_000_000;

function edits(kind: Edit['kind'], lines: readonly (LinePattern | string)[]): Edit[] {
  return lines.map((line) => ({ kind, text: typeof line === 'string' ? line : line.text }));
}

function alignMiddle(expected: readonly LinePattern[], actual: readonly string[]): Edit[] {
  if (expected.length * actual.length > LARGEST_TABLE)
    return [...edits('missing', expected), ...edits('extra', actual)];
  // cost[e][a] is the fewest edits from those two lines on.
  const cost = Array.from({ length: expected.length + 1 }, () => new Uint32Array(actual.length + 1));
  const moves = (e: number, a: number): { e: number; a: number; edit?: Edit }[] => {
    const [pattern, text] = [expected.at(e), actual.at(a)];
    const kept: Edit | undefined = pattern && { kind: 'kept', text: pattern.text };
    if (pattern?.anyLines)
      return [{ e: e + 1, a, edit: kept }, ...(text === undefined ? [] : [{ e, a: a + 1 }])];
    return [
      ...(text !== undefined && pattern?.matches(text) ? [{ e: e + 1, a: a + 1, edit: kept }] : []),
      ...(pattern ? [{ e: e + 1, a, edit: edits('missing', [pattern])[0] }] : []),
      ...(text !== undefined ? [{ e, a: a + 1, edit: edits('extra', [text])[0] }] : []),
    ];
  };
  const costOf = ({ e, a, edit }: { e: number; a: number; edit?: Edit }): number =>
    cost[e][a] + Number(edit !== undefined && edit.kind !== 'kept');
  for (let e = expected.length; e >= 0; e--) {
    for (let a = actual.length - Number(e === expected.length); a >= 0; a--)
      cost[e][a] = Math.min(...moves(e, a).map(costOf));
  }
  const result: Edit[] = [];
  for (let at = { e: 0, a: 0 }; at.e < expected.length || at.a < actual.length;) {
    const best = moves(at.e, at.a).reduce((one, other) => (costOf(other) < costOf(one) ? other : one));
    if (best.edit) result.push(best.edit);
    at = best;
  }
  return result;
}

/** The fewest edits that make the expected lines fit the actual ones, keeping each pattern that still holds. */
export function align(expected: readonly LinePattern[], actual: readonly string[]): Edit[] {
  const holds = (pattern: LinePattern, text: string): boolean => !pattern.anyLines && pattern.matches(text);
  const shorter = Math.min(expected.length, actual.length);
  let [head, tail] = [0, 0];
  while (head < shorter && holds(expected[head], actual[head])) head++;
  while (
    head + tail < shorter &&
    holds(expected[expected.length - 1 - tail], actual[actual.length - 1 - tail])
  )
    tail++;
  return [
    ...edits('kept', expected.slice(0, head)),
    ...alignMiddle(expected.slice(head, expected.length - tail), actual.slice(head, actual.length - tail)),
    ...edits('kept', expected.slice(expected.length - tail)),
  ];
}
