import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import type { OpenFile } from '../../src/fs/open-file.js';
import { baseName, joinPath } from '../../src/fs/paths.js';
import { WRITE } from '../../src/fs/permissions.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { Copier, pour } from './copier.js';
import { describeProtection } from './describe.js';
import { Remover } from './remover.js';
import { confirm, isInteractive } from './confirm.js';
import { Complaints, failureOf, posixError } from './failures.js';
import { StockOptions } from './options.js';

const USAGE = `usage: mv [-fiv] source target
       mv [-fiv] source ... directory`;

class Mover {
  readonly complaints: Complaints;

  constructor(
    private readonly shell: Shell,
    private readonly options: StockOptions,
  ) {
    this.complaints = new Complaints(shell);
  }

  *move(source: string, target: string): Job<unknown> {
    const { shell, complaints } = this;
    const { files } = shell;
    yield;
    const question = yield* this.questionAbout(target);
    if (question && !complaints.attempt(`rename ${source}`, () => files.stat(source))) return;
    if (question && !(yield* confirm(shell, question))) return;
    const error = failureOf(() => files.rename(source, target));
    if (error?.code === 'EXDEV') {
      if (files.lstat(source).type !== 'file') return yield* this.carryTree(source, target);
      if (!(yield* this.carryFile(source, target))) return;
    } else if (error) return complaints.add(`rename ${source} to ${target}: ${error.text}`);
    if (this.options.has('v')) yield* shell.write(`${source} -> ${target}\n`);
  }

  private *questionAbout(target: string): Job<string | undefined> {
    const { files } = this.shell;
    const asking = this.options.last('fi');
    const stat = files.tryStat(target);
    if (!stat || asking === 'f') return undefined;
    if (asking === 'i') return `overwrite ${target}? `;
    if (!isInteractive(this.shell) || !failureOf(() => files.access(target, WRITE))) return undefined;
    return `override ${yield* describeProtection(files, stat)} for ${target}? `;
  }

  /** The source goes only once the copy is whole. */
  private *carryFile(source: string, target: string): Job<boolean> {
    const { shell, complaints } = this;
    const { files } = shell;
    const { uid, gid, mode } = files.lstat(source);
    let file: OpenFile | undefined;
    try {
      file = files.open(source);
      yield* pour(files, file, target, mode);
    } catch (error) {
      complaints.add(posixError(error).message);
      if (file) failureOf(() => files.unlink(target));
      return false;
    } finally {
      file?.close();
    }
    const ownerError = failureOf(() => files.setAttributes(target, { uid, gid }));
    if (ownerError && ownerError.code !== 'EPERM')
      shell.warn(`${target}: set owner/group: ${ownerError.text}`);
    const modeError = failureOf(() => files.chmod(target, mode));
    if (modeError) shell.warn(`${target}: set mode: ${modeError.text}`);
    return complaints.attempt(`${source}: remove`, () => files.unlink(source));
  }

  private *carryTree(source: string, target: string): Job<unknown> {
    const copier = new Copier(this.shell, {
      recursive: true,
      follow: 'none',
      existing: 'overwrite',
      preserve: true,
      hardLinks: false,
      verbose: this.options.has('v'),
    });
    yield* copier.copyAll([{ source, target }]);
    if (copier.complaints.status) return this.complaints.add('/bin/cp: did not terminate normally');
    const remover = new Remover(this.shell, { recursive: true, force: true });
    yield* remover.remove(source);
    if (remover.complaints.status) this.complaints.add('/bin/rm: did not terminate normally');
  }
}

export const mv: Command = {
  name: 'mv',
  topic: 'files',
  summary: 'move or rename files and directories',
  usage: 'SOURCE... TARGET',
  options: { '-f': 'ask nothing', '-i': 'ask when the target exists', '-v': 'name each file as it is moved' },
  details: 'As in RTEMS, mv does not replace a file that exists: remove that one first.',
  examples: ['mv /greeting /etc'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const options = new StockOptions(mv, words, USAGE);
    const sources = options.operands;
    const target = sources.pop() ?? '';
    const intoDirectory = shell.files.tryStat(target)?.type === 'directory';
    if (sources.length === 0 || (sources.length > 1 && !intoDirectory)) throw new VerbatimError(USAGE);
    const mover = new Mover(shell, options);
    for (const source of sources) {
      yield* mover.move(source, intoDirectory ? joinPath(target, baseName(source)) : target);
    }
    return mover.complaints.status;
  },
};
