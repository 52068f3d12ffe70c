import { Clock } from '../src/clock/clock.js';
import { unlimitedConfiguration } from '../src/config/configuration.js';
import { Bsp } from '../src/drivers/bsp.js';
import { modelTable } from '../src/drivers/built-in.js';
import { DeviceTree, type NodeData } from '../src/fdt/tree.js';
import { encodeCell, encodeString } from '../src/fdt/values.js';
import { MemoryStore } from '../src/fs/memory-store.js';
import { Kernel } from '../src/kernel/kernel.js';
import { type Figure, growth } from './harness.js';

const CHIPS_PER_BUS = 10;

function node(name: string, compatible: string, reg: number, children: NodeData[] = []): NodeData {
  const properties = new Map([
    ['compatible', encodeString(compatible)],
    ['reg', encodeCell(reg)],
  ]);
  return { name: `${name}@${reg}`, properties, children };
}

function bootWithChips(count: number): Bsp {
  const chips = Array.from({ length: CHIPS_PER_BUS }, (_, index) =>
    node('sensor', 'national,lm75', 0x40 + index),
  );
  const buses = Array.from({ length: count / CHIPS_PER_BUS }, (_, index) =>
    node('i2c', 'acme,i2c', index, chips),
  );
  return new Bsp({
    models: modelTable(),
    tree: new DeviceTree({ name: '', properties: new Map(), children: buses }),
    waits: new Kernel(new Clock(), unlimitedConfiguration),
    fileSystem: { addDevice() {}, removeDevice() {} },
    store: new MemoryStore(),
  });
}

export default async function (): Promise<Figure[]> {
  return [await growth('chips on a board', 1000, bootWithChips)];
}
