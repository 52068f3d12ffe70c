import { createHash } from 'node:crypto';
import type { Data } from '../shell/streams.js';

/** Sessions and bridges are streams 1 and on. */
export const CONSOLE_STREAM = 0;
const DIGEST_CHARACTERS = 16;

/** Stands for all output so far, so that a replay can tell that it gives the same bytes. */
export class OutputDigest {
  hasGrown = false;
  private readonly hash = createHash('sha256');

  add(stream: number, data: Data): void {
    this.hash.update(`${stream}:`).update(data);
    this.hasGrown = true;
  }

  take(): string {
    this.hasGrown = false;
    return this.hash.copy().digest('hex').slice(0, DIGEST_CHARACTERS);
  }
}
