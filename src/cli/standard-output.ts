import { limits } from '../base/limits.js';
import { toBytes } from '../base/text.js';
import type { Data, Output } from '../shell/streams.js';
import type { Machine } from '../target/machine.js';

/** The host's standard output as a script's: gathered into few writes, and waited for when it is slow. */
export class StandardOutput {
  private pending: Uint8Array[] = [];
  private pendingBytes = 0;
  private scheduled = false;

  put(data: Data): void {
    this.pending.push(toBytes(data));
    this.pendingBytes += data.length;
    if (!this.scheduled) setImmediate(() => this.flush());
    this.scheduled = true;
  }

  flush(): void {
    if (this.pending.length > 0) process.stdout.write(Buffer.concat(this.pending.splice(0)));
    this.pendingBytes = 0;
    this.scheduled = false;
  }

  /** A task cannot wait for a slow reader without changing the schedule, so the whole program does. */
  holdUpEverything(): void {
    (process.stdout as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
  }

  /** This output, for a shell on the machine's present target. */
  on(machine: Machine): Output {
    const { kernel } = machine.target;
    const isBehind = (): boolean => {
      if (this.pendingBytes >= limits.pendingOutputBytes) this.flush();
      return process.stdout.writableNeedDrain;
    };
    // As with `| head`: the reader has all it wants.
    process.stdout.once('error', () => machine.close());
    return {
      put: (data) => this.put(data),
      *drain() {
        if (isBehind())
          yield* kernel.awaitHost(new Promise((resolve) => process.stdout.once('drain', resolve)));
      },
    };
  }
}
