import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { confirm } from './confirm.js';
import { Complaints, orFail } from './failures.js';
import { StockOptions } from './options.js';

const USAGE = 'usage:\tln [-fhinsv] file1 file2\n\tln [-fhinsv] file ... directory';

function* makeLink(shell: Shell, options: StockOptions, source: string, name: string): Job<boolean> {
  const { files } = shell;
  const complaints = new Complaints(shell);
  const symbolic = options.has('s');
  if (!symbolic && !complaints.attempt(source, () => files.stat(source))) return false;
  const intoDirectory = files.tryStat(name, !options.has('hn'))?.type === 'directory';
  const path = intoDirectory ? `${name}/${source.slice(source.lastIndexOf('/') + 1)}` : name;
  const replacing = files.tryStat(path, false) && options.last('fi');
  if (replacing === 'i' && !(yield* confirm(shell, `replace ${path}? `)))
    return complaints.add('not replaced');
  if (replacing && !complaints.attempt(path, () => files.unlink(path))) return false;
  if (!complaints.attempt(path, () => (symbolic ? files.symlink(source, path) : files.link(source, path)))) {
    return false;
  }
  if (options.has('v')) shell.println(`${path} ${symbolic ? '->' : '=>'} ${source}`);
  return true;
}

export const ln: Command = {
  name: 'ln',
  topic: 'files',
  summary: 'give a file another name',
  usage: 'SOURCE... [TARGET]',
  options: {
    '-s': 'make a symbolic link, not a hard one',
    '-f': 'replace a target that exists',
    '-i': 'ask before replacing',
    '-h': 'take a target that is a link to a directory as a link',
    '-n': 'the same as -h',
    '-v': 'name each link as it is made',
  },
  examples: ['ln -s /dev/i2c-0 /dev/sensors'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const options = new StockOptions(ln, words, USAGE);
    const sources = options.operands;
    if (sources.length === 0) throw new VerbatimError(USAGE);
    const target = (sources.length > 1 ? sources.pop() : undefined) ?? '.';
    if (sources.length > 1) {
      const { files } = shell;
      const { type } = orFail(`${target}: `, () =>
        options.has('hn') ? files.lstat(target) : files.stat(target),
      );
      if (type !== 'directory')
        throw new VerbatimError(type === 'symlink' ? `${target}: Not a directory` : USAGE);
    }
    let status = 0;
    for (const source of sources) {
      if (!(yield* makeLink(shell, options, source, target))) status = 1;
      yield;
    }
    return status;
  },
};
