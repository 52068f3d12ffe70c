import type { Ring } from '../../base/ring.js';
import { NS_PER_SECOND } from '../../clock/clock.js';
import type { Traffic } from '../../hardware/unit.js';
import { SERIES, styles } from '../screen/styles.js';
import type { PaneDefinition } from './pane.js';

const KINDS = ['i2c', 'spi', 'can'];

export function busPane(traffic: Ring<Traffic>): PaneDefinition {
  return {
    title: 'Bus',
    hint: 'I2C, SPI and CAN traffic appears here. Try: i2c read 0 0x48 0 2',
    follows: true,
    table: () => ({
      count: traffic.length,
      dropped: traffic.dropped,
      row(index) {
        const { timeNs, bus, text } = traffic.at(index) as Traffic;
        const colour = SERIES[KINDS.findIndex((kind) => bus.startsWith(kind))] ?? styles.plain;
        return [
          [`${(timeNs / NS_PER_SECOND).toFixed(3).padStart(7)}  `, styles.muted],
          [bus.padEnd(5), colour],
          `  ${text}`,
        ];
      },
    }),
  };
}
