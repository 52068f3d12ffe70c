// RTEMS starts with no /etc, and makes its account files only when they are first needed. Here the shell has them from
// the start, so they give way to an application that makes its own.
import { runAtOnce } from '../../../../base/job.js';
import { DEFAULT_ACCOUNTS } from '../../../../fs/image.js';
import { sameLocation } from '../../../../fs/mount.js';
import type { Application } from '../../../application.js';
import { filesOf } from './user-environment.js';

const FOLDER = '/etc';

/** The paths that RTEMS would not have yet. */
const unclaimed = (): Set<string> =>
  new Set([FOLDER, ...Object.keys(DEFAULT_ACCOUNTS).map((path) => `/${path}`)]);

/** RTEMS has made them by now. */
export function keepDefaultAccounts(app: Application): void {
  app.part(unclaimed).clear();
}

function isAsAtBoot(app: Application, path: string): boolean {
  const files = filesOf(app);
  const paths = path === FOLDER ? Object.keys(DEFAULT_ACCOUNTS) : [path.slice(1)];
  return paths.every((each) => {
    const text = DEFAULT_ACCOUNTS[each];
    const stat = files.tryStat(`/${each}`, false);
    if (stat?.type !== 'file' || stat.size !== text.length) return false;
    return runAtOnce(files.readText(`/${each}`, text.length, { uncounted: true })) === text;
  });
}

/** True the first time that the application makes one of them, unless someone has put accounts of their own there. */
export function claimDefault(app: Application, path: string, type: 'directory' | 'file'): boolean {
  const files = filesOf(app);
  const left = app.part(unclaimed);
  const location = /(etc|passwd|group)\/*$/.test(path) ? files.locate(path, false) : undefined;
  if (!location || location.mount.point || files.uid !== 0 || files.statOf(location).type !== type)
    return false;
  const claimed = [...left].find((each) =>
    sameLocation(files.locate(each, false) ?? files.fileSystem.root, location),
  );
  return claimed !== undefined && left.delete(claimed) && isAsAtBoot(app, claimed);
}
