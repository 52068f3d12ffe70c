import { PosixError } from '../../src/base/errno.js';
import { UserError, VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { emptyImage } from '../../src/fs/image.js';
import { Imfs } from '../../src/fs/imfs/imfs.js';
import { Space } from '../../src/fs/imfs/space.js';
import type { Volume } from '../../src/fs/volume.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { diskForVolume } from '../storage/disk.js';
import { orFail, orFailJob } from './failures.js';

interface MountRequest {
  readonly source: string;
  /** What `-o` gave. */
  readonly settings?: string;
}

/** RFS's settings tune a cache that is not modelled. RTEMS echoes each as it reads it. */
function checkRfsSettings(shell: Shell, settings: string): void {
  const all = settings.replace(/,$/, '').split(',');
  for (const [index, setting] of all.entries()) {
    shell.println(`options=${all.slice(index).join(',')}`);
    if (!/^(hold-bitmaps|no-local-cache|max-held-bufs)/.test(setting)) throw new PosixError('EINVAL');
  }
}

const volumeTypes: Record<string, (shell: Shell, request: MountRequest) => Job<Volume>> = {
  *dosfs({ files, kernel }, { source }) {
    const { FatVolume } = yield* kernel.awaitHost(import('../../src/fs/fat/fat-volume.js'));
    const { FatLibrary } = yield* kernel.awaitHost(import('../../src/fs/fat/library.js'));
    const disk = diskForVolume(files, source);
    return new FatVolume(yield* kernel.awaitHost(FatLibrary.load(disk, files.fileSystem.clock)), disk);
  },
  *imfs({ files: { fileSystem } }) {
    return new Imfs(fileSystem.clock, emptyImage(), new Space(fileSystem.memory));
  },
  *rfs(shell, { source, settings }) {
    if (settings !== undefined) checkRfsSettings(shell, settings);
    const { RfsVolume } = yield* shell.kernel.awaitHost(import('../../src/fs/rfs/rfs-volume.js'));
    const { clock, memory } = shell.files.fileSystem;
    return new RfsVolume(clock, diskForVolume(shell.files, source), memory);
  },
};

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
    if (!Object.hasOwn(volumeTypes, type)) throw new VerbatimError('error: Invalid argument');
    const volume = yield* orFailJob(
      'error: ',
      volumeTypes[type](shell, { source, settings: values.get('o') }),
    );
    orFail('error: ', () => shell.files.mount(volume, { type, source, target, readOnly }));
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
