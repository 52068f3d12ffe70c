import { setTimeout as delay } from 'node:timers/promises';
import { makeConsoleInput } from '../drivers/console-input.js';
import type { Machine } from '../target/machine.js';

/** Time stands still this long for input that is on its way, so that a pipe's first bytes beat any timeout. */
const GRACE_MS = 200;

/** Types the host's standard input at /dev/console. It reads only when a task wants more. */
export class ConsoleFeed {
  /** A task waits for input that may yet come. */
  isAwaited = false;
  private chunks?: AsyncIterator<Buffer>;

  constructor(private readonly machine: Machine) {
    const input = machine.target.part(makeConsoleInput);
    input.wanted.on(() => this.fetch());
    if (input.wasWanted) machine.enter(() => this.fetch());
    machine.closed.on(() => this.chunks && process.stdin.destroy());
  }

  private fetch(): void {
    if (this.isAwaited) return;
    const { machine } = this;
    const { kernel } = machine.target;
    const input = machine.target.part(makeConsoleInput);
    this.isAwaited = true;
    const next = (this.chunks ??= process.stdin[Symbol.asyncIterator]()).next();
    const typed = next
      .catch(() => ({ value: undefined }))
      .then(({ value }) =>
        machine.enter(() => {
          this.isAwaited = false;
          if (value && input.hasRoomFor(value)) input.type(value);
          else input.end();
        }),
      );
    if (process.stdin.isTTY) return;
    kernel.spawnService(
      'stdin',
      kernel.awaitHost(Promise.race([typed, delay(GRACE_MS, undefined, { ref: false })])),
    );
  }
}
