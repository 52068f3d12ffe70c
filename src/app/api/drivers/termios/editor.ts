// The line that is being typed, with its echo.
import type { Job } from '../../../../base/job.js';
import type { Line } from './line.js';
import { BACKSPACE, isControl, LF, type Settings, SPACE, TAB } from './settings.js';

const CARET = 0x5e;
const RUB_OUT = [BACKSPACE, SPACE, BACKSPACE];

export class LineEditor {
  readonly typed: number[] = [];
  private startColumn = 0;

  constructor(
    private readonly settings: Settings,
    private readonly line: Line,
    private readonly capacity: number,
  ) {}

  /** The last place is kept for the end of the line. */
  get isFull(): boolean {
    return this.typed.length >= this.capacity - 1;
  }

  begin(): void {
    this.startColumn = this.settings.column;
  }

  /** True when the byte completes a line. */
  *take(byte: number): Job<boolean> {
    const { settings } = this;
    const edits = byte !== 0 && settings.local('ICANON');
    if (edits && byte === settings.character('ERASE')) yield* this.erase();
    else if (edits && byte === settings.character('KILL')) yield* this.kill();
    else if (edits && byte === settings.character('EOF')) return true;
    else {
      const isLast = edits && settings.endsLine(byte);
      if (this.isFull && !isLast) return false;
      this.typed.push(byte);
      if (settings.local('ECHO') || (isLast && byte === LF && settings.local('ECHONL')))
        yield* this.echo(byte);
      return isLast;
    }
    return false;
  }

  private isShownWithCaret(byte: number): boolean {
    return this.settings.local('ECHOCTL') && isControl(byte) && byte !== TAB && byte !== LF;
  }

  private *echo(byte: number): Job {
    const { settings } = this;
    const shown = this.isShownWithCaret(byte)
      ? { bytes: [CARET, byte ^ 0x40], column: settings.column + 2 }
      : settings.expand(byte);
    settings.column = shown.column;
    yield* this.line.send(shown.bytes, 'all');
  }

  private *erase(): Job {
    const { settings } = this;
    const byte = this.typed.pop();
    if (byte === undefined || !settings.local('ECHO')) return;
    yield* settings.local('ECHOE') ? this.rubOut(byte) : this.echo(settings.character('ERASE'));
  }

  private *kill(): Job {
    const { settings, typed } = this;
    if (settings.local('ECHOE') || !settings.local('ECHO')) {
      while (typed.length > 0) yield* this.erase();
    } else if (typed.splice(0).length > 0) {
      yield* this.echo(settings.character('KILL'));
      if (settings.local('ECHOK')) yield* this.echo(LF);
    }
  }

  private widthOf(byte: number): number {
    return this.isShownWithCaret(byte) ? 2 : Number(!isControl(byte));
  }

  /** A tab has left only spaces, so going back over it is enough. */
  private *rubOut(byte: number): Job {
    const { settings } = this;
    const after = (column: number, other: number): number =>
      other === TAB ? (column | 7) + 1 : column + this.widthOf(other);
    const width =
      byte === TAB ? settings.column - this.typed.reduce(after, this.startColumn) : this.widthOf(byte);
    for (let done = 0; done < width; done++) {
      settings.column = Math.max(settings.column - 1, 0);
      yield* this.line.send(byte === TAB ? [BACKSPACE] : RUB_OUT, 'all');
    }
  }
}
