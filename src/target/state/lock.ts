import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/errors.js';
import { hostErrorCode, onHostFile } from '../../base/host-files.js';

const LOCK_NAME = /^lock\.([1-9]\d*)\.(\d+)$/;

/** What Linux says of a process. The start time tells it from a later one that got the same id. */
function inspect(pid: number): { isZombie: boolean; started: string } | undefined {
  try {
    const text = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return { isZombie: fields[0] === 'Z', started: fields[19] };
  } catch {
    return undefined;
  }
}

function isAlive(pid: number, started: string): boolean {
  const known = inspect(pid);
  if (known) return !known.isZombie && known.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hostErrorCode(error) === 'EPERM';
  }
}

/**
 * Claims a folder for this process, and returns the way to let it go. Each claimant makes a file of its
 * own and only then looks for others, so two can never both win, whoever clears away a dead one's file.
 */
export function lockFolder(folder: string): () => void {
  const inUse = (pid: number): InputError =>
    new InputError({ file: folder }, `the state folder is in use by process ${pid}`);
  const ownName = `lock.${process.pid}.${inspect(process.pid)?.started ?? 0}`;
  const remove = (name: string): void => fs.rmSync(path.join(folder, name), { force: true });
  return onHostFile(folder, () => {
    if (fs.existsSync(path.join(folder, ownName))) throw inUse(process.pid);
    fs.writeFileSync(path.join(folder, ownName), '');
    for (const name of fs.readdirSync(folder)) {
      const [, pid, started] = LOCK_NAME.exec(name) ?? [];
      if (pid === undefined || name === ownName) continue;
      const isHeld = isAlive(Number(pid), started);
      remove(isHeld ? ownName : name);
      if (isHeld) throw inUse(Number(pid));
    }
    return () => remove(ownName);
  });
}
