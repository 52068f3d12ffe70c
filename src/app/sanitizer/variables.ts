// The guards around variables: those of globals stay, and those on a stack come and go with their scopes.
import { plural } from '../../base/format.js';
import type { Application } from '../application.js';
import type { Activation, Context } from '../context.js';
import { describeThread } from '../report.js';
import { GLOBAL_GUARD_PREFIX, STACK_GUARD_BYTES } from './guards.js';
import { type Finding, poisons, relativeTo, type Shadow } from './shadow.js';

export function guardGlobals({ program }: Application, shadow: Shadow): void {
  for (const [name, address, bytes] of program.built.layout.variables) {
    const start = address + program.shift;
    if (name.startsWith(GLOBAL_GUARD_PREFIX)) shadow.set(start, start + bytes, poisons.global);
  }
}

export function explainGlobal({ program }: Application, address: number): Finding {
  const linked = address - program.shift;
  const [[name, start, bytes]] = program.built.layout.variables
    .filter(([each]) => !each.startsWith(GLOBAL_GUARD_PREFIX))
    .sort(
      ([, a, aBytes], [, b, bBytes]) =>
        Math.max(a - linked, linked - a - aBytes) - Math.max(b - linked, linked - b - bBytes),
    );
  const place = relativeTo(linked, start, bytes, `'${name}', which has ${plural(bytes, 'byte')}`);
  return { kind: 'global overrun', place, notes: [] };
}

interface Guarded {
  /** Where the first guard starts, and where the second does. */
  readonly start: number;
  readonly end: number;
  /** The address of its name. */
  readonly name: number;
  readonly line: number;
  readonly activation: Activation;
}

export class StackGuards {
  /** By `start`. */
  private readonly guarded = new Map<number, Guarded>();

  constructor(
    private readonly app: Application,
    private readonly shadow: Shadow,
  ) {
    const { life } = app.kernel;
    for (const event of [life.restarted, life.ending])
      event.on((thread) => this.removeWhere(({ activation }) => activation.context.thread === thread));
  }

  add(start: number, end: number, name: number, line: number): void {
    this.remove(start);
    this.shadow.set(start, end + STACK_GUARD_BYTES, poisons.stack);
    this.shadow.set(start + STACK_GUARD_BYTES, end, 0);
    this.guarded.set(start, { start, end, name, line, activation: this.app.engine.active as Activation });
  }

  remove(start: number): void {
    const variable = this.guarded.get(start);
    if (!variable) return;
    this.guarded.delete(start);
    this.shadow.set(start, variable.end + STACK_GUARD_BYTES, 0);
  }

  /** After a jump out of frames, nothing tells which of a thread's guards still hold. */
  removeAllOf(context: Context): void {
    this.removeWhere(({ activation }) => activation.context === context);
  }

  /** Undefined if the guard was left by frames that are gone, as after Ctrl-C. */
  explain(address: number): Finding | undefined {
    this.removeWhere(({ activation }) => !activation.context.activations.includes(activation));
    const variable = [...this.guarded.values()].find(
      ({ start, end }) => address >= start && address < end + STACK_GUARD_BYTES,
    );
    if (!variable) return undefined;
    const { start, end, name, line, activation } = variable;
    const bytes = end - start - STACK_GUARD_BYTES;
    const object = `'${this.app.memory.string(name)}', which has ${plural(bytes, 'byte')}`;
    return {
      kind: 'stack overrun',
      place: relativeTo(address, start + STACK_GUARD_BYTES, bytes, object),
      notes: [
        `the variable is declared on line ${line}, and is on the stack of ${describeThread(activation.context.thread)}`,
      ],
    };
  }

  private removeWhere(isGone: (variable: Guarded) => boolean): void {
    for (const variable of this.guarded.values()) if (isGone(variable)) this.remove(variable.start);
  }
}
