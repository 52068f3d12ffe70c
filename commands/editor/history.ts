import { detached } from '../../src/base/text.js';

/** What a change costs beside its text. */
const CHANGE_CHARACTERS = 64;

export interface Change {
  readonly at: number;
  readonly removed: string;
  readonly added: string;
}

function costOf({ removed, added }: Change): number {
  return removed.length + added.length + CHANGE_CHARACTERS;
}

/** A run of typing, or of deleting in one place, is one change. */
function merged(last: Change, next: Change): Change | undefined {
  if (last.removed + next.removed === '' && next.at === last.at + last.added.length)
    return { ...last, added: last.added + next.added };
  if (last.added + next.added !== '') return undefined;
  if (next.at === last.at) return { ...last, removed: last.removed + next.removed };
  return next.at + next.removed.length === last.at
    ? { ...next, removed: next.removed + last.removed }
    : undefined;
}

/** The changes that can be undone and redone. The oldest go when they hold too much. */
export class History {
  characters = 0;
  private readonly changes: Change[] = [];
  private applied = 0;
  /** How many changes were applied at the last save. Negative once no undo leads back there. */
  private saved = 0;

  constructor(private readonly mostCharacters: number) {}

  get modified(): boolean {
    return this.applied !== this.saved;
  }

  markSaved(): void {
    this.saved = this.applied;
  }

  /** `continues` allows it to join the change before. */
  add({ at, removed, added }: Change, continues: boolean): void {
    // A slice would keep the whole of that version of the text alive.
    const change = { at, removed: detached(removed), added: detached(added) };
    const { changes } = this;
    if (this.saved > this.applied) this.saved = -1;
    const joined =
      continues && this.applied > 0 && this.modified ? merged(changes[this.applied - 1], change) : undefined;
    for (const dropped of changes.splice(this.applied - (joined ? 1 : 0))) this.characters -= costOf(dropped);
    changes.push(joined ?? change);
    this.characters += costOf(joined ?? change);
    for (; this.characters > this.mostCharacters && changes.length > 1; this.saved--)
      this.characters -= costOf(changes.shift() as Change);
    this.applied = changes.length;
  }

  /** The change that takes the last one back. */
  undo(): Change | undefined {
    if (this.applied === 0) return undefined;
    const { at, removed, added } = this.changes[--this.applied];
    return { at, removed: added, added: removed };
  }

  redo(): Change | undefined {
    return this.applied < this.changes.length ? this.changes[this.applied++] : undefined;
  }
}
