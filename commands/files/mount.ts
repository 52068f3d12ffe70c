import { UserError, VerbatimError } from '../../src/base/errors.js';
import { createVolume, volumeTypes } from '../../src/fs/volume-types.js';
import type { Command } from '../../src/shell/command.js';
import { orFail, orFailJob } from './failures.js';

export const mount: Command = {
  name: 'mount',
  topic: 'files',
  summary: 'mount a file system on a directory',
  usage: 'SOURCE DIR',
  options: {
    '-t TYPE': 'dosfs, imfs or rfs',
    '-r': 'read-only',
    '-o SETTINGS': 'settings of the file system',
    '-L': 'list the types',
  },
  details: 'SOURCE is a formatted disk, or any word for imfs. df lists what is mounted.',
  examples: ['mount -t dosfs /dev/rda /mnt', 'mount -t imfs none /scratch'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const operands: string[] = [];
    const values = new Map<string, string>();
    const needs = { t: 'a type of file-system; see -L.', o: 'a list of filesystem options.' };
    let readOnly = false;
    const rest = words.values();
    for (const word of rest) {
      const letter = word[1];
      if (word[0] !== '-') {
        if (operands.push(word) > 2) throw new VerbatimError(`mount: source and mount only require: ${word}`);
      } else if (letter === 't' || letter === 'o') {
        const value: string | undefined = rest.next().value;
        if (value === undefined) throw new UserError(`-${letter} needs ${needs[letter]}`);
        values.set(letter, value);
      } else if (letter === 'r') readOnly = true;
      // RTEMS lists the root file system's own entry, named `/`, among the types.
      else if (letter === 'L') return shell.println(`File systems: / ${Object.keys(volumeTypes).join(' ')} `);
      else throw new VerbatimError(`unknown option: ${word}`);
    }
    const [source, target] = operands;
    const type = values.get('t');
    if (type === undefined) throw new VerbatimError('mount: no file-system; see the -L option');
    if (source === undefined) throw new VerbatimError('mount: no source');
    if (target === undefined) throw new VerbatimError('mount: no mount point');
    const volume = yield* orFailJob(
      'error: ',
      createVolume(shell.files, type, {
        source,
        settings: values.get('o'),
        print: (line) => shell.println(line),
      }),
    );
    orFail('error: ', () => shell.files.mount(volume, { type, source, target, readOnly }));
    if (volume.damage) shell.warn(`mount: ${source} is damaged, and stays read-only: ${volume.damage}`);
    shell.println(`mounted ${source} -> ${target}`);
  },
};

export const unmount: Command = {
  name: 'unmount',
  topic: 'files',
  summary: 'unmount a file system',
  usage: 'DIR',
  stock: true,
  raw: true,
  run(shell, { words: [target, extra] }) {
    if (extra !== undefined) throw new VerbatimError(`error: only one mount path require: ${extra}`);
    if (target === undefined) throw new VerbatimError('error: no mount point');
    orFail(`error: unmount failed: ${target}: `, () => shell.files.unmount(target));
    shell.println(`unmounted ${target}`);
  },
};
