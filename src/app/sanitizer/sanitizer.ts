import { hex32, plural } from '../../base/format.js';
import { useAllocator } from '../api/libc/allocator.js';
import type { Application } from '../application.js';
import { Fault } from '../fault.js';
import { GuardedAllocator } from './heap.js';
import { type Finding, poisons, Shadow } from './shadow.js';
import { explainGlobal, guardGlobals, StackGuards } from './variables.js';

/** The checks on the memory of one boot. */
export class Sanitizer {
  readonly heap: GuardedAllocator;
  readonly stacks: StackGuards;
  private readonly shadow: Shadow;

  constructor(private readonly app: Application) {
    this.shadow = new Shadow(app);
    this.heap = new GuardedAllocator(app, this.shadow);
    this.stacks = new StackGuards(app, this.shadow);
    useAllocator(app, this.heap);
    guardGlobals(app, this.shadow);
    const { check } = app.memory;
    app.memory.check = (address, count, isWrite) => {
      check?.(address, count, isWrite);
      const isPoisoned = this.shadow.firstPoisoned(address, count) !== undefined;
      // A person may look anywhere.
      if (isPoisoned && app.context.activations.length > 0) this.checkAccess(address, count, isWrite);
    };
  }

  checkAccess(address: number, count: number, isWrite: boolean): void {
    const finding = this.find(address, count);
    if (!finding) return;
    const { kind, place, notes } = finding;
    const reaching = this.shadow.at(address) ? '' : 'reaching ';
    throw new Fault(
      `${kind}: ${isWrite ? 'write' : 'read'} of ${plural(count, 'byte')} at ${hex32(address)}, ${reaching}${place}`,
      notes,
    );
  }

  /** What the first forbidden byte of the range is, if there is one. */
  find(address: number, count: number): Finding | undefined {
    const { shadow } = this;
    for (let at; (at = shadow.firstPoisoned(address, count)) !== undefined;) {
      const poison = shadow.at(at);
      if (poison === poisons.global) return explainGlobal(this.app, at);
      const finding = (poison === poisons.heap ? this.heap : this.stacks).explain(at);
      if (finding) return finding;
      shadow.set(at, at + 1, 0);
    }
    return undefined;
  }
}

const makeSanitizer = (app: Application): Sanitizer => new Sanitizer(app);

export function sanitizerOf(app: Application): Sanitizer {
  return app.part(makeSanitizer);
}
