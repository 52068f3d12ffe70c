import { columns, plural } from '../../src/base/format.js';
import { NS_PER_US } from '../../src/clock/clock.js';
import { formatFilter } from '../../src/drivers/can/filter.js';
import { canBuses, canControllers, findCanController } from '../../src/drivers/can/on-board.js';
import { formatTiming } from '../../src/hardware/buses/can/bit-timing.js';
import type { CanBus } from '../../src/hardware/buses/can/bus.js';
import type { CanNode } from '../../src/hardware/buses/can/node.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeDevice, controllerOf } from './operands.js';

function percent(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}

function stateOf(node: CanNode): string {
  return node.connected ? node.state : `${node.state},disconnected`;
}

function nodeRow(node: CanNode): (string | number)[] {
  const { txFrames, rxFrames, txErrors, rxErrors, rxOverflows } = node.statistics;
  const { transmit, receive } = node.counters;
  const { bitrate } = node.rates().nominal;
  return [
    node.name,
    stateOf(node),
    bitrate,
    transmit,
    receive,
    txFrames,
    rxFrames,
    txErrors + rxErrors,
    rxOverflows,
  ];
}

function busLines(shell: Shell, bus: CanBus): string[] {
  const { frames, errors, recentLoad, loadSinceBoot } = bus.statistics;
  const controllers = canControllers(shell.board).flatMap(({ node }) => (node.bus === bus ? node : []));
  // A disconnected controller is not among the bus's nodes, and a bridge client is not on the board.
  const nodes = [...new Set([...controllers, ...bus.nodes])];
  const load = `load ${percent(recentLoad)} in the last second, ${percent(loadSinceBoot)} since boot`;
  const headings = ['NODE', 'STATE', 'BITRATE', 'TEC', 'REC', 'TX', 'RX', 'ERRORS', 'OVERFLOWS'];
  return [
    ...columns([headings, ...nodes.map(nodeRow)]),
    `bus: ${plural(frames, 'frame')}, ${plural(errors, 'error')}, ${load}`,
  ];
}

export const status: Action = {
  name: 'status',
  summary: "show each bus's nodes and load, or only DEV's bus",
  usage: '[DEV]',
  details:
    'TEC and REC are the transmit and receive error counters. Clients of the bridges are listed as nodes.',
  complete: completeDevice,
  run(shell, args) {
    const { node } = findCanController(shell.board, args.optional('DEV'));
    const buses = args.has('DEV') ? [node.bus] : canBuses(shell.board);
    shell.println(buses.map((bus) => busLines(shell, bus).join('\n')).join('\n\n'));
  },
};

export const info: Action = {
  name: 'info',
  summary: "show a controller's chip, settings, timestamp and statistics",
  usage: 'DEV',
  complete: completeDevice,
  run(shell, args) {
    const { path, model, clockHz, node, timings, filters, inbox } = controllerOf(shell, args);
    const counts = node.statistics;
    const rows = [
      ['device', path],
      ['chip', `${model.name} at ${clockHz} Hz`],
      [
        'state',
        `${stateOf(node)} tec=${node.counters.transmit} rec=${node.counters.receive} bus_offs=${counts.busOffs}`,
      ],
      ['modes', [...node.modes].join(' ') || 'none'],
      ['nominal', formatTiming(timings.nominal)],
      ['data', timings.data ? formatTiming(timings.data) : 'no CAN FD'],
      ['filters', filters.map(formatFilter).join(' ') || 'all'],
      ['queues', `size=${inbox.capacity} unsent=${node.pending} unread=${inbox.length}`],
      ['timestamp', `${Math.floor(shell.target.clock.nowNs / NS_PER_US)} us`],
      [
        'tx',
        `done=${counts.txFrames} bytes=${counts.txBytes} errors=${counts.txErrors} aborted=${counts.txAborted} ` +
          `arbitration_lost=${counts.arbitrationsLost}`,
      ],
      [
        'rx',
        `done=${counts.rxFrames} bytes=${counts.rxBytes} errors=${counts.rxErrors} overflows=${counts.rxOverflows}`,
      ],
    ];
    shell.printLines(columns(rows));
  },
};
