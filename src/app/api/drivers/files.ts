// Where C's calls on files find the drivers that need to see the application's memory.
import type { Unsubscribe } from '../../../base/emitter.js';
import type { Job } from '../../../base/job.js';
import { CanDevice } from '../../../drivers/can/device.js';
import { I2cBus } from '../../../drivers/i2c/bus.js';
import { SpiBus } from '../../../drivers/spi/bus.js';
import { FrameBuffer } from '../../../drivers/video/frame-buffer.js';
import type { Device, Readiness } from '../../../fs/device.js';
import { Disk } from '../../../fs/disk.js';
import type { Location } from '../../../fs/mount.js';
import type { OpenFile } from '../../../fs/open-file.js';
import { CONSOLE_PATH } from '../../../shell/service.js';
import { Terminal } from '../../../shell/terminal.js';
import type { Application } from '../../application.js';
import { boardCanFile } from '../can/board-chip.js';
import { blockDeviceOf } from './blocks/device.js';
import { describeDisk, diskFile } from './blocks/file.js';
import { frameBufferFile } from './frame-buffer.js';
import { boardI2cBus } from './i2c/bus.js';
import { i2cBusFile } from './i2c/bus-file.js';
import { type DriverFile, openDriverFiles } from './node.js';
import { driverNodes } from './node-paths.js';
import { boardSpiBus } from './spi/bus.js';
import { spiBusFile } from './spi/bus-file.js';
import { chargeForTransfers } from './support.js';
import { consoleFile, isSerialPort, serialPortFile, sessionFile } from './termios/board-terminals.js';

const PLAIN: DriverFile = {};

function deviceAt(app: Application, { mount, node }: Location): Device | undefined {
  return app.target.fileSystem.driverOf(mount.volume.stat(node).deviceNumber);
}

/** The board's own devices know no application, so their requests are decoded here. */
function adapt(app: Application, { device, flags, path, location }: OpenFile): DriverFile {
  app.part(chargeForTransfers);
  if (device instanceof I2cBus) return i2cBusFile(boardI2cBus(app, device), flags);
  if (device instanceof SpiBus) return spiBusFile(boardSpiBus(app, device));
  if (device instanceof CanDevice) return boardCanFile(app, device, flags);
  if (isSerialPort(device)) return serialPortFile(app, device);
  if (device instanceof Disk) return diskFile(blockDeviceOf(app, device));
  if (device instanceof FrameBuffer) return frameBufferFile(app, device);
  return path === CONSOLE_PATH && device === deviceAt(app, location) ? consoleFile(app) : PLAIN;
}

/** One of a command's standard files. It is a terminal unless it was redirected. */
export function adoptSessionFile(app: Application, { flags }: OpenFile, stream: object): void {
  openDriverFiles.set(flags, stream instanceof Terminal ? sessionFile(app, stream) : PLAIN);
}

export function driverFileOf(app: Application, file: OpenFile): DriverFile {
  if (!file.device) return PLAIN;
  let found = openDriverFiles.get(file.flags);
  if (!found) openDriverFiles.set(file.flags, (found = adapt(app, file)));
  return found;
}

/** A CAN file receives from the moment it is opened, and not from its first use. */
export function noteOpened(app: Application, file: OpenFile): void {
  if (file.device instanceof CanDevice) driverFileOf(app, file);
}

/** As `file.read`, but through the line discipline if the file is a terminal. */
export function readBytes(app: Application, file: OpenFile, count: number): Job<Uint8Array> {
  const { stream } = driverFileOf(app, file);
  return stream && file.flags.readable ? stream.read(count) : file.read(count);
}

/** Likewise for `file.writeOnce`. */
export function writeBytes(app: Application, file: OpenFile, bytes: Uint8Array): Job<number> {
  const { stream } = driverFileOf(app, file);
  return stream?.write && file.flags.writable ? stream.write(bytes) : file.writeOnce(bytes);
}

/** For `select` and `poll`: a line discipline knows better than the device under it. */
export function readinessOf(app: Application, file: OpenFile): Readiness {
  return driverFileOf(app, file).readiness?.() ?? file.readiness();
}

export function onReadinessChange(app: Application, file: OpenFile, listener: () => void): Unsubscribe {
  return driverFileOf(app, file).readinessChanged?.on(listener) ?? file.onReadinessChange(listener);
}

/** Lets a driver amend the `struct stat` of its node. */
export function* describeNode(app: Application, location: Location, address: number): Job {
  const device = deviceAt(app, location);
  const driver = device && driverNodes.get(device)?.driver;
  if (driver?.describe) yield* driver.describe(address);
  else if (device instanceof Disk) describeDisk(blockDeviceOf(app, device), address);
}
