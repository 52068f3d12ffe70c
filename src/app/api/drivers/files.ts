// Where C's calls on files find the drivers that need to see the application's memory.
import type { Job } from '../../../base/job.js';
import { I2cBus } from '../../../drivers/i2c/bus.js';
import { SpiBus } from '../../../drivers/spi/bus.js';
import type { Location } from '../../../fs/mount.js';
import type { OpenFile } from '../../../fs/open-file.js';
import type { Application } from '../../application.js';
import { boardI2cBus } from './i2c/bus.js';
import { i2cBusFile } from './i2c/bus-file.js';
import { type DriverFile, openDriverFiles } from './node.js';
import { driverNodes } from './node-paths.js';
import { boardSpiBus } from './spi/bus.js';
import { spiBusFile } from './spi/bus-file.js';
import { chargeForTransfers } from './support.js';

const PLAIN: DriverFile = {};

/** The board's own devices know no application, so their requests are decoded here. */
function adapt(app: Application, { device, flags }: OpenFile): DriverFile {
  app.part(chargeForTransfers);
  if (device instanceof I2cBus) return i2cBusFile(boardI2cBus(app, device), flags);
  if (device instanceof SpiBus) return spiBusFile(boardSpiBus(app, device));
  return PLAIN;
}

export function driverFileOf(app: Application, file: OpenFile): DriverFile {
  if (!file.device) return PLAIN;
  let found = openDriverFiles.get(file.flags);
  if (!found) openDriverFiles.set(file.flags, (found = adapt(app, file)));
  return found;
}

/** Lets a driver amend the `struct stat` of its node. */
export function* describeNode(app: Application, { mount, node }: Location, address: number): Job {
  const device = app.target.fileSystem.driverOf(mount.volume.stat(node).deviceNumber);
  const driver = device && driverNodes.get(device)?.driver;
  if (driver?.describe) yield* driver.describe(address);
}
