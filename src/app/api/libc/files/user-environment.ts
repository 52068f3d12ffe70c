import type { FileContext } from '../../../../fs/file-context.js';
import type { Application } from '../../../application.js';
import type { Context } from '../../../context.js';

/** Who a task is and where, as RTEMS's `rtems_user_env_t`. The effective user and group are in `files`. */
export interface UserEnvironment {
  readonly files: FileContext;
  realUid: number;
  realGid: number;
}

export function environmentWith(files: FileContext): UserEnvironment {
  return { files, realUid: files.uid, realGid: files.gid };
}

const globalEnvironment = (app: Application): UserEnvironment =>
  environmentWith(app.target.fileSystem.context());

/** A thread's own, if it has asked for one or is a session's. */
export function ownEnvironment(context: Context): { environment?: UserEnvironment; release?: () => void } {
  const own: ReturnType<typeof ownEnvironment> = {};
  context.ended.on(() => own.release?.());
  return own;
}

export function userEnvironmentOf(app: Application): UserEnvironment {
  return app.context.part(ownEnvironment).environment ?? app.part(globalEnvironment);
}

/** The files as the executing thread sees them. */
export function filesOf(app: Application): FileContext {
  return userEnvironmentOf(app).files;
}

export function usePrivateEnvironment(app: Application): void {
  const own = app.context.part(ownEnvironment);
  if (own.environment) return;
  const shared = app.part(globalEnvironment);
  const files = shared.files.clone();
  own.environment = { ...shared, files };
  own.release = () => files.release();
}

export function useGlobalEnvironment(app: Application): void {
  const own = app.context.part(ownEnvironment);
  own.release?.();
  own.environment = own.release = undefined;
}
