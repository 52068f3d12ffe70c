import type { CallGroup } from '../../call.js';
import { bufferCalls } from './blocks/buffers.js';
import { blockCalls } from './blocks/calls.js';
import { formatCalls } from './blocks/formats.js';
import { partitionTableCalls } from './blocks/partition-tables.js';
import { deviceTreeCalls } from './device-tree.js';
import { groupCalls } from './gpio/group-calls.js';
import { pinCalls } from './gpio/pin-calls.js';
import { i2cCalls } from './i2c/calls.js';
import { imfsCalls } from './imfs.js';
import { spiCalls } from './spi/calls.js';
import { termiosCalls } from './termios/calls.js';

export const groups: CallGroup[] = [
  imfsCalls,
  i2cCalls,
  spiCalls,
  { name: 'bsp/gpio', title: 'GPIO', calls: [...pinCalls, ...groupCalls] },
  termiosCalls,
  deviceTreeCalls,
  blockCalls,
  bufferCalls,
  ...formatCalls,
  partitionTableCalls,
];
