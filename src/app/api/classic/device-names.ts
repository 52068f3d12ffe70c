import type { DeviceNumber } from '../../../fs/volume.js';

/** The numbers that `rtems_io_register_name` gave a device, for commands that do not load the API. */
export const registeredNumbers = new WeakMap<object, DeviceNumber>();
