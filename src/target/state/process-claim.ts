import fs from 'node:fs';
import { hostErrorCode } from '../../base/host-files.js';

const CLAIM_NAME = /^lock\.([1-9]\d*)\.(\d+)$/;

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

/** The name of an empty file that says which process uses a folder. It means something only on the same host, in the same container. */
export function ownClaim(): string {
  return `lock.${process.pid}.${inspect(process.pid)?.started ?? 0}`;
}

export function isClaim(name: string): boolean {
  return CLAIM_NAME.test(name);
}

export function claimant(name: string): number {
  return Number(name.split('.')[1]);
}

export function isClaimantAlive(name: string): boolean {
  const known = inspect(claimant(name));
  if (known) return !known.isZombie && known.started === name.split('.')[2];
  try {
    return process.kill(claimant(name), 0);
  } catch (error) {
    return hostErrorCode(error) === 'EPERM';
  }
}
