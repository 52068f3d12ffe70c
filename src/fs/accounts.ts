import { PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { splitLines } from '../base/text.js';
import type { FileContext } from './file-context.js';

export interface User {
  readonly name: string;
  /** Empty for none, `*` for a locked account, or else a hash. */
  readonly password: string;
  readonly uid: number;
  readonly gid: number;
  readonly comment: string;
  /** The real name. */
  readonly gecos: string;
  readonly home: string;
  readonly shell: string;
}

export interface Group {
  readonly name: string;
  readonly password: string;
  readonly gid: number;
  readonly members: readonly string[];
}

/** The fields of each line that is not commented out. A file that the user cannot read has no lines. */
function* readDatabase(files: FileContext, path: string): Job<string[][]> {
  try {
    if (files.tryStat(path)?.type !== 'file') return [];
    const text = yield* files.readText(path, limits.accountFileBytes, { uncounted: true });
    return splitLines(text)
      .filter((line) => !/^\s*#/.test(line))
      .map((line) => line.split(':'));
  } catch (error) {
    if (error instanceof PosixError) return [];
    throw error;
  }
}

function isId(field = ''): boolean {
  return /^\d{1,10}$/.test(field);
}

/** RTEMS's /etc/passwd has eight fields, with a comment before the real name. Unix's seven are read too. */
export function* readUsers(files: FileContext): Job<User[]> {
  return (yield* readDatabase(files, '/etc/passwd'))
    .filter(([, , uid, gid]) => isId(uid) && isId(gid))
    .map(([name, password, uid, gid, ...rest]) => {
      const [comment, gecos = '', home = '', shell = ''] = rest.length > 3 ? rest : ['', ...rest];
      return { name, password, uid: Number(uid), gid: Number(gid), comment, gecos, home, shell };
    });
}

export function* readGroups(files: FileContext): Job<Group[]> {
  return (yield* readDatabase(files, '/etc/group'))
    .filter(([, , gid]) => isId(gid))
    .map(([name, password, gid, members]) => ({
      name,
      password,
      gid: Number(gid),
      members: members ? members.split(',') : [],
    }));
}

export function* findUser(files: FileContext, nameOrUid: string | number): Job<User | undefined> {
  return (yield* readUsers(files)).find(({ name, uid }) => name === nameOrUid || uid === nameOrUid);
}

export function* findGroup(files: FileContext, nameOrGid: string | number): Job<Group | undefined> {
  return (yield* readGroups(files)).find(({ name, gid }) => name === nameOrGid || gid === nameOrGid);
}

/** Makes a context act as a user, with the supplementary groups that /etc/group gives. */
export function* becomeUser(files: FileContext, user: User): Job {
  const groups = yield* readGroups(files);
  files.groups = groups.filter(({ members }) => members.includes(user.name)).map(({ gid }) => gid);
  files.uid = user.uid;
  files.gid = user.gid;
}
