import type { Command } from '../../src/shell/command.js';
import { cat } from './cat.js';
import { cp } from './cp.js';
import { dd } from './dd/dd.js';
import { df } from './df.js';
import { chdir, chroot, mkdir, pwd, rmdir } from './directories.js';
import { hexdump } from './hexdump/hexdump.js';
import { ln } from './ln.js';
import { ls } from './ls/ls.js';
import { lsof } from './lsof.js';
import { md5 } from './md5.js';
import { mknod } from './mknod.js';
import { chmod, umask } from './modes.js';
import { mount, unmount } from './mount.js';
import { mv } from './mv.js';
import { rm } from './rm.js';

export const fileCommands: readonly Command[] = [
  ls,
  chdir,
  pwd,
  mkdir,
  rmdir,
  chroot,
  chmod,
  umask,
  cat,
  cp,
  mv,
  rm,
  ln,
  mknod,
  dd,
  hexdump,
  md5,
  df,
  lsof,
  mount,
  unmount,
];
