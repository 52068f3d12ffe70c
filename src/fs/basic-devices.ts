import type { Device } from './device.js';

export const nullDevice: Device = {
  kind: 'character',
  *read() {
    return new Uint8Array(0);
  },
  *write(_offset, bytes) {
    return bytes.length;
  },
};

export const zeroDevice: Device = {
  ...nullDevice,
  *read(_offset, count) {
    return new Uint8Array(count);
  },
};
