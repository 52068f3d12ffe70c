import { Emitter } from '../base/emitter.js';
import { limits } from '../base/limits.js';
import { Ring } from '../base/ring.js';
import { toText } from '../base/text.js';

export interface LogLine {
  readonly tick: number;
  /** The task or handler that printed it. */
  readonly source: string;
  readonly text: string;
}

/** What tasks and interrupt handlers print. It is kept here so that it breaks into nobody's prompt. */
export class Log {
  readonly lines = new Ring<LogLine>(limits.logLines);
  readonly added = new Emitter<LogLine>();

  constructor(private readonly now: () => number) {}

  add(source: string, text: string): void {
    const line = { tick: this.now(), source, text };
    this.lines.push(line);
    this.added.emit(line);
  }

  /** Cuts a stream of output into lines of bounded length. `flush` ends an unfinished one. */
  writer(source: string): { write(data: string | Uint8Array): void; flush(): void } {
    let unfinished = '';
    const flush = (): void => {
      if (unfinished !== '') this.add(source, unfinished);
      unfinished = '';
    };
    const write = (data: string | Uint8Array): void => {
      const pieces = toText(data).split('\n');
      for (let index = 0; index < pieces.length; index++) {
        if (index > 0) this.add(source, unfinished);
        const text = index > 0 ? pieces[index] : unfinished + pieces[index];
        const isPartOfMuch = data.length + unfinished.length > limits.logLineCharacters;
        // Copying lets go of the large string that a slice would keep alive.
        unfinished = isPartOfMuch ? toText(Buffer.from(text.slice(0, limits.logLineCharacters))) : text;
      }
    };
    return { write, flush };
  }
}
