import type { Command } from '../../src/shell/command.js';

export const lsof: Command = {
  name: 'lsof',
  topic: 'files',
  summary: 'list the mounted file systems and the files open on each',
  details: 'Where RTEMS prints the addresses of its structures, this prints the path, mode and offset.',
  stock: true,
  raw: true,
  run(shell) {
    const { mounts, openFiles } = shell.files.fileSystem;
    for (const mount of mounts) {
      const { type, readOnly, target, source = 'NULL' } = mount.options;
      const access = readOnly ? 'read-only' : 'read-write';
      shell.println(`type = ${type}, mounted, ${access}, target = ${target}, dev = ${source}`);
      for (const { location, path, mode, position } of openFiles) {
        if (location.mount === mount) shell.println(`\tpath = ${path}, mode = ${mode}, offset = ${position}`);
      }
    }
  },
};
