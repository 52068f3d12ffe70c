import { limits } from '../../base/limits.js';
import type { Canvas } from './canvas.js';
import type { Key, Paste } from './input.js';
import { styles, UNDERLINE } from './styles.js';
import { textWidth } from './text.js';

/** One line being typed. Its first text starts out selected, so typing replaces it and moving keeps it. */
export class TextField {
  private characters: string[];
  private cursor: number;
  private selected = true;

  constructor(text = '') {
    this.characters = Array.from(text);
    this.cursor = this.characters.length;
  }

  get text(): string {
    return this.characters.join('');
  }

  handle(input: Key | Paste): void {
    const { cursor, characters } = this;
    if (input.kind === 'paste')
      return this.replace(cursor, cursor, input.text.replace(/[\x00-\x1f\x7f]+/g, ' ').trim());
    switch (input.name) {
      case 'left':
        return this.move(cursor - 1);
      case 'right':
        return this.move(cursor + 1);
      case 'home':
      case 'ctrl-a':
        return this.move(0);
      case 'end':
      case 'ctrl-e':
        return this.move(characters.length);
      case 'backspace':
        return this.replace(Math.max(cursor - 1, 0), cursor);
      case 'delete':
        return this.replace(cursor, cursor + 1);
      case 'ctrl-u':
        return this.replace(0, cursor);
      case 'ctrl-k':
        return this.replace(cursor, characters.length);
      default:
        if (input.name === input.sequence) this.replace(cursor, cursor, input.name);
    }
  }

  /** Fills the canvas's first row, and scrolls to keep the cursor in it. */
  paint(canvas: Canvas): void {
    const style = styles.plain | UNDERLINE;
    let first = Math.max(this.cursor - canvas.width + 1, 0);
    const cursorColumn = (): number => textWidth(this.characters.slice(first, this.cursor).join(''));
    while (first < this.cursor && cursorColumn() >= canvas.width) first++;
    canvas.part(0, 0, canvas.width, 1).fill(' ', style);
    canvas.write(0, 0, [[this.characters.slice(first).join(''), this.selected ? styles.selected : style]]);
    canvas.placeCursor(cursorColumn(), 0);
  }

  private move(cursor: number): void {
    this.cursor = Math.min(Math.max(cursor, 0), this.characters.length);
    this.selected = false;
  }

  private replace(from: number, to: number, text = ''): void {
    const [before, after] = this.selected
      ? [[], []]
      : [this.characters.slice(0, from), this.characters.slice(to)];
    const added = Array.from(text).slice(
      0,
      Math.max(limits.lineCharacters - before.length - after.length, 0),
    );
    this.characters = [...before, ...added, ...after];
    this.move(before.length + added.length);
  }
}
