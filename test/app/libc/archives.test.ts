import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runC } from '../../support/app.js';
import { needsPrograms, scratch } from '../../support/programs.js';

function archiveOf(context) {
  needsPrograms(context, 'tar');
  const folder = scratch({ 'motd.txt': 'hello\n' });
  fs.mkdirSync(path.join(folder, 'www'));
  fs.renameSync(path.join(folder, 'motd.txt'), path.join(folder, 'www/motd.txt'));
  fs.symlinkSync('www/motd.txt', path.join(folder, 'link'));
  return execFileSync('tar', ['-b1', '--mode=a=rX,u+w', '-cf', '-', 'www', 'link'], { cwd: folder });
}

function run(context, archive, body, ...args) {
  const source = `#include <rtems/imfs.h>
    #include <rtems/printer.h>
    #include <rtems/untar.h>
    static unsigned char archive[] = {${archive.join()}};
    static rtems_task Init(rtems_task_argument argument) {
      rtems_printer printer;
      rtems_print_printer_printf(&printer);
      ${body}
      rtems_task_exit();
    }`;
  return runC(context, source, ...args).stdout.replace(/0x\w+/, 'ADDRESS');
}

test('an archive is unpacked from memory, from a file, and into a folder', (context) => {
  const archive = archiveOf(context);
  const body = `printf("%d\\n", Untar_FromMemory_Print(archive, sizeof archive, &printer));
    FILE *file = fopen("/a.tar", "w");
    fwrite(archive, 1, sizeof archive, file);
    fclose(file);
    printf("%d %d ", Untar_FromFile("/a.tar"), Untar_FromFile("/absent.tar"));
    printf("%d ", rtems_tarfs_load("/etc", archive, sizeof archive));
    printf("%d\\n", rtems_tarfs_load("/absent", archive, sizeof archive));`;
  expect(run(context, archive, body, '-c', 'cat /link /etc/link')).toBe(
    `untar: memory at ADDRESS (${archive.length})
untar: dir: www/
untar: file: www/motd.txt (s:6,m:0644)
untar: symlink: www/motd.txt -> link
0
0 1 0 -1
hello
hello
`,
  );
});

test('a damaged archive gives its status', (context) => {
  const body = `printf("%d ", Untar_FromMemory(archive, 1026));
    archive[512] ^= 1;
    printf("%d\\n", Untar_FromMemory(archive, sizeof archive));`;
  expect(run(context, archiveOf(context), body)).toBe('1 2\n');
});
