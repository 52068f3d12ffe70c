// Notices when the files that an application is built from change.
import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '../base/host-files.js';
import { cachePath, stampOf } from './build/cache.js';

/** Files are looked at by name, which also works for editors that save by rename, and on network folders. */
const POLL_MS = 100;

function isUsers(file: string): boolean {
  const system = ['/usr/include/', '/usr/lib/', packagePath('runtime') + path.sep, cachePath() + path.sep];
  return !system.some((folder) => file.startsWith(folder));
}

/** The files that a compiler's messages name. */
export function filesNamedIn(messages: string): string[] {
  const matches = messages.matchAll(/^(?:In file included from )?(.+?):\d+:/gm);
  return Array.from(matches, ([, file]) => path.resolve(file)).filter((file) => fs.existsSync(file));
}

export class FileWatcher {
  private stamps = new Map<string, string>();
  private changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined = undefined;
  private isOpen = true;

  /** `onChange` comes once the files have stopped changing, and not again before it has finished. */
  constructor(private readonly onChange: (files: readonly string[]) => Promise<void>) {
    this.lookLater();
  }

  /** A file that was saved after `sinceMs` may not be what was read, and counts as changed. */
  watch(files: Iterable<string>, sinceMs: number): void {
    const firstStamp = (file: string): string =>
      (fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0) > sinceMs ? '' : stampOf(file);
    this.stamps = new Map(
      [...files].filter(isUsers).map((file) => [file, this.stamps.get(file) ?? firstStamp(file)]),
    );
  }

  close(): void {
    this.isOpen = false;
    clearTimeout(this.timer);
  }

  private lookLater(): void {
    if (this.isOpen)
      this.timer = setTimeout(() => void this.look().finally(() => this.lookLater()), POLL_MS).unref();
  }

  private async look(): Promise<void> {
    let isSteady = true;
    for (const [file, earlier] of this.stamps) {
      const stamp = readableStampOf(file);
      if (stamp === earlier) continue;
      this.stamps.set(file, stamp);
      this.changed.add(file);
      isSteady = false;
    }
    if (!isSteady || this.changed.size === 0) return;
    const files = [...this.changed];
    this.changed = new Set();
    await this.onChange(files);
  }
}

/** A file that cannot be reached is as one that is missing. The build says what is wrong with it. */
function readableStampOf(file: string): string {
  try {
    return stampOf(file);
  } catch {
    return '';
  }
}
