import { UserError } from '../../../src/base/errors.js';
import type { Job } from '../../../src/base/job.js';
import { limits } from '../../../src/base/limits.js';
import type { Anchor, Expression } from './syntax.js';

const STEPS_PER_YIELD = 10_000;

/** A state of the automaton. One with neither `bytes` nor `anchor` just leads on, and one with no `next` accepts. */
interface State {
  readonly bytes?: Uint8Array;
  readonly anchor?: Anchor;
  readonly next: State[];
  /** The last step at which it was reached, so that it is reached only once in each. */
  reachedAt: number;
}

/** A match in progress. */
interface Thread {
  readonly state: State;
  readonly start: number;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

function holds(anchor: Anchor, line: string, position: number): boolean {
  if (anchor === '^' || anchor === '$') return position === (anchor === '^' ? 0 : line.length);
  const before = /\w/.test(line[position - 1] ?? '');
  const after = /\w/.test(line[position] ?? '');
  return {
    '<': !before && after,
    '>': before && !after,
    b: before !== after,
    B: before === after,
    notAfterWord: !before,
    notBeforeWord: !after,
  }[anchor];
}

/**
 * Follows every way through a pattern at once, so the time is linear in the line whatever the pattern.
 *
 * re2js is linear too, but it matches a whole line in one call that cannot yield, so one long line would
 * hold every session for seconds. It also lacks `\<`, `\>` and the look-ahead that -w needs.
 */
export class Matcher {
  private readonly first: State;
  /** The bytes that a match can start with, unless it can be empty. */
  private readonly openers?: Uint8Array;
  private readonly sets = new Map<Expression, Uint8Array>();
  private parts = 0;
  private step = 0;
  private work = 0;

  constructor(
    expression: Expression,
    private readonly ignoresCase: boolean,
  ) {
    this.first = this.compile(expression, { next: [], reachedAt: 0 });
    const threads: Thread[] = [];
    this.step++;
    if (this.reach(this.first, 0, threads, () => true)) return;
    const sets = [...new Set(threads.map(({ state }) => state.bytes))];
    this.openers = Uint8Array.from({ length: 256 }, (_, byte) => Number(sets.some((bytes) => bytes?.[byte])));
  }

  /** The leftmost match at or after `from`: the longest one if asked, else the first to end. */
  *find(line: string, from = 0, longest = false): Job<Span | undefined> {
    const { openers } = this;
    let found: Span | undefined;
    let arriving: Thread[] = [];
    let position = from;
    const allows = (anchor: Anchor): boolean => holds(anchor, line, position);
    for (; position <= line.length; position++) {
      if (++this.work > STEPS_PER_YIELD) {
        this.work = 0;
        yield;
      }
      const byte = line.charCodeAt(position);
      if (!found && (!openers || openers[byte])) arriving.push({ state: this.first, start: position });
      if (arriving.length === 0) {
        if (found) break;
        continue;
      }
      const waiting: Thread[] = [];
      this.step++;
      for (const { state, start } of arriving) {
        if (found && start > found.start) break;
        if (this.reach(state, start, waiting, allows)) found = { start, end: position };
      }
      if (found && !longest) break;
      arriving = [];
      for (const { state, start } of waiting)
        if (state.bytes?.[byte]) arriving.push({ state: state.next[0], start });
    }
    return found;
  }

  /** Collects the states that wait for a byte and can be reached without one. True if the end can be. */
  private reach(from: State, start: number, waiting: Thread[], allows: (anchor: Anchor) => boolean): boolean {
    let accepts = false;
    const pending = [from];
    for (let state; (state = pending.pop()); this.work++) {
      if (state.reachedAt === this.step) continue;
      state.reachedAt = this.step;
      if (state.bytes) waiting.push({ state, start });
      else if (state.next.length === 0) accepts = true;
      else if (!state.anchor || allows(state.anchor)) pending.push(...state.next);
    }
    return accepts;
  }

  /** Builds backwards: gives the state from which `expression` leads to `next`. */
  private compile(expression: Expression, next: State): State {
    if (++this.parts > limits.patternParts) throw new UserError('the pattern is too large', 2);
    switch (expression.kind) {
      case 'set':
        return { bytes: this.bytesOf(expression), next: [next], reachedAt: 0 };
      case 'anchor':
        return { anchor: expression.anchor, next: [next], reachedAt: 0 };
      case 'sequence':
        return expression.parts.reduceRight((rest, part) => this.compile(part, rest), next);
      case 'choice':
        return { next: expression.parts.map((part) => this.compile(part, next)), reachedAt: 0 };
      case 'repeat':
        return this.compileRepeat(expression, next);
    }
  }

  private compileRepeat({ body, min, max }: Expression & { kind: 'repeat' }, next: State): State {
    let state = next;
    if (max === Infinity) {
      state = { next: [next], reachedAt: 0 };
      state.next.push(this.compile(body, state));
    } else {
      for (let count = min; count < max; count++)
        state = { next: [next, this.compile(body, state)], reachedAt: 0 };
    }
    for (let count = 0; count < min; count++) state = this.compile(body, state);
    return state;
  }

  private bytesOf(set: Expression & { kind: 'set' }): Uint8Array {
    let bytes = this.sets.get(set);
    if (bytes) return bytes;
    bytes = new Uint8Array(256);
    const has = (code: number): boolean => set.members(String.fromCharCode(code));
    for (let byte = 0; byte < 256; byte++) {
      const isLetter = (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
      bytes[byte] = Number(
        (has(byte) || (this.ignoresCase && isLetter && has(byte ^ 0x20))) !== Boolean(set.negated),
      );
    }
    this.sets.set(set, bytes);
    return bytes;
  }
}
