import type { Job } from '../../src/base/job.js';
import { readGroups, readUsers } from '../../src/fs/accounts.js';
import type { FileContext } from '../../src/fs/file-context.js';
import type { FileType, Stat } from '../../src/fs/volume.js';

const typeLetters: Record<FileType, string> = {
  file: '-',
  directory: 'd',
  symlink: 'l',
  character: 'c',
  block: 'b',
  fifo: 'p',
};

/** `rwxr-xr-x`. */
export function permissionText(mode: number): string {
  const triple = (shift: number, specialBit: number, special: string): string => {
    const bits = mode >> shift;
    const execute = (mode & specialBit ? special : '-x')[bits & 1];
    return `${bits & 4 ? 'r' : '-'}${bits & 2 ? 'w' : '-'}${execute}`;
  };
  return triple(6, 0o4000, 'Ss') + triple(3, 0o2000, 'Ss') + triple(0, 0o1000, 'Tt');
}

/** `drwxr-xr-x`. */
export function modeText({ type, mode }: Stat): string {
  return typeLetters[type] + permissionText(mode);
}

/** The names of users and groups. One without a name is shown by its number. */
export class OwnerNames {
  constructor(
    private readonly users = new Map<number, string>(),
    private readonly groups = new Map<number, string>(),
  ) {}

  static *read(files: FileContext): Job<OwnerNames> {
    // Reversed, so that the first line with a number is the one that names it.
    const users = (yield* readUsers(files)).reverse();
    const groups = (yield* readGroups(files)).reverse();
    return new OwnerNames(
      new Map(users.map(({ uid, name }) => [uid, name])),
      new Map(groups.map(({ gid, name }) => [gid, name])),
    );
  }

  user({ uid }: Stat): string {
    return this.users.get(uid) ?? `${uid}`;
  }

  group({ gid }: Stat): string {
    return this.groups.get(gid) ?? `${gid}`;
  }
}

/** What `rm` and `mv` show of a file that is protected from writing. */
export function* describeProtection(files: FileContext, stat: Stat): Job<string> {
  const names = yield* OwnerNames.read(files);
  return `${permissionText(stat.mode)}  ${names.user(stat)}/${names.group(stat)}`;
}
