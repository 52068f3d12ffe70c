import type { Job } from '../../../src/base/job.js';
import { sorted } from '../../../src/base/sort.js';
import { isVolumeRoot, type Location, sameLocation } from '../../../src/fs/mount.js';
import { baseName, compareNames, joinPath } from '../../../src/fs/paths.js';
import type { Shell } from '../../../src/shell/shell.js';
import { Complaints, posixError } from '../failures.js';
import { layOut, type Listed, type Style, timeOf } from './layout.js';

/** How many entries are looked at, or lines printed, before the job yields. */
const BATCH = 256;

/** One run of `ls`: finds and orders the entries, and descends. */
export class Lister {
  readonly complaints: Complaints;
  private printed = false;
  private readonly enclosing: Location[] = [];

  constructor(
    private readonly shell: Shell,
    private readonly style: Style,
  ) {
    this.complaints = new Complaints(shell);
  }

  *listOperands(paths: readonly string[]): Job {
    const { options, shape } = this.style;
    const follows = options.has('L') || (shape !== 'l' && !options.has('dF'));
    const entries = yield* this.inspect(
      '',
      options.has('f') ? paths : yield* sorted(paths, compareNames),
      follows,
    );
    const isOpened = ({ stat }: Listed): boolean => stat.type === 'directory' && !options.has('d');
    yield* this.print(
      entries.filter((entry) => !isOpened(entry)),
      false,
    );
    for (const { name } of entries.filter(isOpened)) yield* this.listDirectory(name, paths.length > 1);
  }

  private *listDirectory(path: string, titled: boolean): Job {
    const { shell, enclosing } = this;
    const { options } = this.style;
    const location = shell.files.locate(path);
    if (!location) return;
    if (enclosing.some((outer) => sameLocation(outer, location))) {
      return shell.warn(`${baseName(path)}: directory causes a cycle`);
    }
    if (this.printed || titled) {
      yield* shell.write(`${this.printed ? '\n' : ''}${path}:\n`);
      this.printed = true;
    }
    let names: string[] = [];
    this.complaints.attempt(baseName(path), () => (names = shell.files.list(path)));
    if (shell.files.uid !== 0 && !options.has('aA')) names = names.filter((name) => name[0] !== '.');
    // Only FAT keeps these two as entries, and not in its root.
    const hasDots = location.mount.options.type === 'dosfs' && !isVolumeRoot(location);
    if (hasDots && options.has('a')) names.unshift('.', '..');
    const entries = yield* this.inspect(path, names, options.has('L'));
    yield* this.print(entries, true);
    if (options.last('Rd') !== 'R') return;
    enclosing.push(location);
    for (const { name, stat } of entries) {
      if (stat.type === 'directory' && !/^\.\.?$/.test(name))
        yield* this.listDirectory(joinPath(path, name), true);
    }
    enclosing.pop();
  }

  /** The entries that exist, in the order asked for. */
  private *inspect(directory: string, names: readonly string[], follows: boolean): Job<Listed[]> {
    const { files } = this.shell;
    const entries: Listed[] = [];
    for (const [index, name] of names.entries()) {
      const path = joinPath(directory, name);
      try {
        const stat = files.tryStat(path, follows) ?? files.lstat(path);
        entries.push({ name, stat, target: stat.type === 'symlink' ? files.readLink(path) : undefined });
      } catch (error) {
        this.complaints.add(`${name}: ${posixError(error).text}`);
      }
      if (index % BATCH === BATCH - 1) yield;
    }
    return yield* this.sort(entries);
  }

  private *sort(entries: Listed[]): Job<Listed[]> {
    const { options } = this.style;
    if (options.has('f')) return entries;
    const by = options.last('St');
    const weight = ({ stat }: Listed): number =>
      by === 'S' ? stat.size : by === 't' ? Math.floor(timeOf(stat, options) / 1000) : 0;
    const weighed = entries.map((entry) => ({ entry, name: entry.name, weight: weight(entry) }));
    const ordered = yield* sorted(weighed, (a, b) => b.weight - a.weight || compareNames(a.name, b.name));
    return (options.has('r') ? ordered.reverse() : ordered).map(({ entry }) => entry);
  }

  private *print(entries: readonly Listed[], inDirectory: boolean): Job {
    if (entries.length === 0) return;
    this.printed = true;
    let text = '';
    let lines = 0;
    for (const line of layOut(entries, this.style, inDirectory)) {
      text += `${line}\n`;
      if (++lines % BATCH > 0) continue;
      yield* this.shell.write(text);
      text = '';
    }
    yield* this.shell.write(text);
  }
}
