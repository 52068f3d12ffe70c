import type { Job } from '../../../../base/job.js';
import { addSpiBus } from '../../../../drivers/spi/application-bus.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import type { DriverFile } from '../node.js';
import { SpiControl } from './bus.js';
import { spiBusFile } from './bus-file.js';
import { transferInC } from './messages.js';

function register(app: Application, address: number, name: number): Job<number> {
  const bus = new SpiControl(app, address);
  function* open(): Job<DriverFile> {
    return spiBusFile(bus);
  }
  return bus.register(app.memory.string(name), open, (path, node) =>
    addSpiBus(app.target.board, path, {
      node,
      lock: bus.lock,
      transfer: (parts) =>
        transferInC(app, parts, bus.settings, (first, count) => bus.transfer(first, count)),
    }),
  );
}

export const spiCalls: CallGroup = {
  name: 'dev/spi',
  title: 'SPI',
  calls: [call('int spi_bus_register(spi_bus *bus, const char *path)', register)],
};
