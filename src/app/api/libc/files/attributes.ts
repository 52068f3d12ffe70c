import { PosixError } from '../../../../base/errno.js';
import { NS_PER_SECOND, NS_PER_US } from '../../../../clock/clock.js';
import type { Location } from '../../../../fs/mount.js';
import { isPermitted, WRITE } from '../../../../fs/permissions.js';
import type { Attributes } from '../../../../fs/volume.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { timespec } from '../time/layouts.js';
import { descriptorsOf } from './descriptors.js';
import { locationOf } from './status.js';
import { filesOf } from './user-environment.js';

const AT_FDCWD = -2;
const UTIME_NOW = -2;
const UTIME_OMIT = -1;

interface Time {
  readonly tv_sec: number;
  readonly tv_nsec: number;
}

function store({ mount, node }: Location, attributes: Partial<Attributes>): number {
  if (mount.options.readOnly) throw new PosixError('EROFS');
  mount.volume.setAttributes(node, attributes);
  return 0;
}

function changeAsOwner(app: Application, location: Location, attributes: Partial<Attributes>): number {
  const files = filesOf(app);
  const mayChange = files.uid === 0 || files.uid === files.statOf(location).uid;
  if (!mayChange && !location.mount.options.readOnly) throw new PosixError('EPERM');
  return store(location, attributes);
}

/** `timeAt` gives the time of access for 0, and of modification for 1. RTEMS asks only for permission to write. */
function changeTimes(
  app: Application,
  locate: () => Location,
  given: number,
  timeAt: (index: number) => Time,
): number {
  const times = [0, 1].map((index) => (given ? timeAt(index) : { tv_sec: 0, tv_nsec: UTIME_NOW }));
  const [accessedMs, modifiedMs] = times.map(({ tv_sec, tv_nsec }) => {
    if (tv_nsec === UTIME_NOW) return app.target.clock.timeOfDayMs;
    if (tv_nsec === UTIME_OMIT) return undefined;
    if (tv_sec < 0 || tv_nsec < 0 || tv_nsec >= NS_PER_SECOND) throw new PosixError('EINVAL');
    return tv_sec * 1000;
  });
  const files = filesOf(app);
  const location = locate();
  const stat = files.statOf(location);
  if (accessedMs === undefined && modifiedMs === undefined) return 0;
  if (!isPermitted(files, stat, WRITE))
    throw new PosixError(times.every(({ tv_nsec }) => tv_nsec === UTIME_NOW) ? 'EACCES' : 'EPERM');
  return store(location, {
    accessedMs: accessedMs ?? stat.accessedMs,
    modifiedMs: modifiedMs ?? stat.modifiedMs,
  });
}

function changeToTimespecs(app: Application, locate: () => Location, times: number): number {
  return changeTimes(app, locate, times, (index) =>
    timespec.read(app.memory, times + index * timespec.bytes),
  );
}

const opened = (app: Application, descriptor: number): Location =>
  descriptorsOf(app).fileOf(descriptor).location;

export const modeAndTimeCalls = [
  call('int chmod(const char *path, mode_t mode)', (app, path, mode) =>
    changeAsOwner(app, locationOf(app, path), { mode: mode & 0o7777 }),
  ),
  call('int fchmod(int descriptor, mode_t mode)', (app, descriptor, mode) =>
    changeAsOwner(app, opened(app, descriptor), { mode: mode & 0o7777 }),
  ),
  call(
    'int utimensat(int directory, const char *path, const struct timespec *times, int flags)',
    (app, directory, path, times, flags) => {
      if (directory !== AT_FDCWD || flags !== 0) throw new PosixError('ENOSYS');
      return changeToTimespecs(app, () => locationOf(app, path), times);
    },
  ),
  call('int futimens(int descriptor, const struct timespec *times)', (app, descriptor, times) => {
    if (!descriptorsOf(app).fileOf(descriptor).flags.readable) throw new PosixError('EBADF');
    return changeToTimespecs(app, () => opened(app, descriptor), times);
  }),
];

export const ownerCalls = [
  call('int chown(const char *path, uid_t user, gid_t group)', (app, path, uid, gid) =>
    changeAsOwner(app, locationOf(app, path), { uid, gid }),
  ),
  call('int lchown(const char *path, uid_t user, gid_t group)', (app, path, uid, gid) =>
    changeAsOwner(app, locationOf(app, path, false), { uid, gid }),
  ),
  call('int fchown(int descriptor, uid_t user, gid_t group)', (app, descriptor, uid, gid) =>
    changeAsOwner(app, opened(app, descriptor), { uid, gid }),
  ),
];

export const utimesCall = call(
  'int utimes(const char *path, const struct timeval *times)',
  (app, path, times) =>
    changeTimes(
      app,
      () => locationOf(app, path),
      times,
      (index) => {
        const { tv_sec, tv_nsec: microseconds } = timespec.read(app.memory, times + index * timespec.bytes);
        return { tv_sec, tv_nsec: microseconds * NS_PER_US };
      },
    ),
);

export const utimeCalls: CallGroup = {
  name: 'utime',
  title: 'Times of files',
  calls: [
    call('int utime(const char *path, const struct utimbuf *times)', (app, path, times) =>
      changeTimes(
        app,
        () => locationOf(app, path),
        times,
        (index) => ({ tv_sec: app.memory.i64(times + 8 * index), tv_nsec: 0 }),
      ),
    ),
  ],
};
