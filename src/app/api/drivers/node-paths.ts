// Finds a place in the file system for an application's driver.
import { PosixError } from '../../../base/errno.js';
import type { Device } from '../../../fs/device.js';
import { joinPath } from '../../../fs/paths.js';
import { CONSOLE_PATH } from '../../../shell/service.js';
import type { Application } from '../../application.js';
import { filesOf } from '../libc/files/user-environment.js';
import { DriverNode, type NodeDriver } from './node.js';

/** RTEMS has made these too before an application starts. */
const PERMANENT_PATHS = [CONSOLE_PATH, '/dev/null', '/dev/zero'];

/** By the device in the file system, which for a bus is not the node itself. */
export const driverNodes = new WeakMap<Device, DriverNode>();

/** On a real board the application would have been the first to ask for the name of a built-in driver. */
function displaceBuiltIn({ target: { board, fileSystem } }: Application, path: string, device: Device): void {
  if (driverNodes.has(device) || PERMANENT_PATHS.includes(path) || path.startsWith('/dev/pty')) return;
  board.find((component) => component.isKnownAs(path))?.stopDriver();
  fileSystem.removeDevice(path);
}

/** Gives the whole path at which a node can now be added, or throws what `mknod` would. */
export function freePath(app: Application, path: string): string {
  const files = filesOf(app);
  const cut = path.lastIndexOf('/') + 1;
  const folder = path.slice(0, cut) || '.';
  if (path === '') throw new PosixError('ENOENT');
  files.stat(folder);
  if (files.locate(folder)?.mount !== files.fileSystem.root.mount) throw new PosixError('ENOTSUP');
  const whole = joinPath(files.realPath(folder), path.slice(cut));
  const device = files.fileSystem.driverOf(files.tryStat(whole, false)?.deviceNumber);
  if (device) displaceBuiltIn(app, whole, device);
  if (files.tryStat(whole, false)) throw new PosixError('EEXIST');
  return whole;
}

/** `mode` is before the umask. */
export function addNode(app: Application, path: string, driver: NodeDriver, mode = 0o777): DriverNode {
  const node = new DriverNode(app, driver);
  app.target.fileSystem.addDevice(freePath(app, path), node, mode & 0o7777 & ~filesOf(app).umask);
  driverNodes.set(node, node);
  return node;
}
