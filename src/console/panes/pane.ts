import type { Canvas, Hotspot } from '../screen/canvas.js';
import { styles } from '../screen/styles.js';
import { type Line, wrap } from '../screen/text.js';

/** What a pane shows now. Only the rows that are on the screen are ever made. */
export interface Table {
  readonly heading?: Line;
  readonly count: number;
  /** The rows that have fallen off the start of a pane that follows. */
  readonly dropped?: number;
  /** The rows are there only because they always are, so the hint shows under them. */
  readonly wantsHint?: boolean;
  row(index: number): Line;
  mouse?(index: number): Pick<Hotspot, 'click' | 'release'> | undefined;
}

export interface PaneDefinition {
  readonly title: string;
  /** Shown while there are no rows: how to get some. */
  readonly hint: string;
  /** Rows are added at the end, where the view stays. */
  readonly follows?: boolean;
  table(width: number): Table;
}

/** A live table that can be scrolled. */
export class Pane {
  /** Rows from the top or, in a pane that follows, from the end. */
  private offset = 0;
  private pageRows = 1;
  private rowsSeen = 0;

  constructor(private readonly definition: PaneDefinition) {}

  get title(): string {
    return this.definition.title;
  }

  scroll(rows: number): void {
    this.offset = Math.max(this.offset + (this.definition.follows ? -rows : rows), 0);
  }

  scrollPages(pages: number): void {
    this.scroll(pages * this.pageRows);
  }

  /** Gives a few words on the rows that are out of view, if there are any. */
  paint(canvas: Canvas): string | undefined {
    const { hint, follows } = this.definition;
    const { heading, count, dropped = 0, wantsHint, row, mouse } = this.definition.table(canvas.width);
    // What the user has scrolled back to stays in view.
    if (follows && this.offset > 0) this.offset += Math.max(count + dropped - this.rowsSeen, 0);
    this.rowsSeen = count + dropped;
    if (count === 0 || wantsHint) {
      const hintLines = wrap(hint, canvas.width).map((line): Line => [[line, styles.muted]]);
      canvas.part(0, count === 0 ? 0 : count + 2).writeLines(hintLines);
    }
    if (count === 0) return undefined;
    if (heading) canvas.write(0, 0, heading);
    const body = canvas.part(0, heading ? 1 : 0);
    this.pageRows = body.height;
    const shown = Math.min(count, body.height);
    this.offset = Math.min(this.offset, count - shown);
    const first = follows ? count - shown - this.offset : this.offset;
    canvas.onMouse({ scroll: (rows) => this.scroll(rows) });
    for (let y = 0; y < shown; y++) {
      body.write(0, y, row(first + y));
      const actions = mouse?.(first + y);
      if (actions) body.part(0, y, body.width, 1).onMouse(actions);
    }
    if (shown === count || (follows && this.offset === 0)) return undefined;
    return `${first + 1}–${first + shown} of ${count}`;
  }
}
