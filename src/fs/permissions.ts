import { PosixError } from '../base/errno.js';
import type { Location } from './mount.js';
import type { Stat } from './volume.js';

export const READ = 4;
export const WRITE = 2;
export const EXECUTE = 1;

export interface Credentials {
  readonly uid: number;
  readonly gid: number;
  /** Supplementary groups. */
  readonly groups: readonly number[];
}

/** As in RTEMS, root is no more than the owner of every file: it cannot read one of mode 0. */
export function isPermitted(
  who: Credentials,
  stat: Pick<Stat, 'mode' | 'uid' | 'gid'>,
  access: number,
): boolean {
  const isOwner = who.uid === 0 || who.uid === stat.uid;
  const inGroup = who.gid === 0 || who.gid === stat.gid || who.groups.includes(stat.gid);
  const granted = stat.mode >> (isOwner ? 6 : inGroup ? 3 : 0);
  return (granted & access) === access;
}

export function requireAccess(who: Credentials, { mount, node }: Location, access: number): Stat {
  if (access & WRITE && mount.options.readOnly) throw new PosixError('EROFS');
  const stat = mount.volume.stat(node);
  if (!isPermitted(who, stat, access)) throw new PosixError('EACCES');
  return stat;
}
