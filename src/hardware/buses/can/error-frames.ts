import type { ErrorCounters } from './error-counters.js';
import { type CanFrame, makeFrame } from './frame.js';

/** Why a frame did not get through. */
export type BusError = 'ack' | 'crc' | 'stuff';

// The bits of an error frame's id, which RTEMS and SocketCAN share.
const TX_TIMEOUT = 0x001;
const CONTROLLER = 0x004;
const PROTOCOL = 0x008;
const NO_ACK = 0x020;
const BUS_OFF = 0x040;
const BUS_ERROR = 0x080;
const RESTARTED = 0x100;
const COUNTERS = 0x200;

// Data byte 1 tells the controller's state, and byte 2 the kind of protocol error.
const RX_WARNING = 0x04;
const TX_WARNING = 0x08;
const RX_PASSIVE = 0x10;
const TX_PASSIVE = 0x20;
const ACTIVE = 0x40;
const STUFF_ERROR = 0x04;

function errorFrame(classes: number, status = 0, violation = 0, counters?: ErrorCounters): CanFrame {
  const counts = [counters?.transmit ?? 0, counters?.receive ?? 0].map((count) => Math.min(count, 255));
  const id = classes | (counters ? COUNTERS : 0);
  return makeFrame({ id, extended: true, error: true, data: [0, status, violation, 0, 0, 0, ...counts] });
}

export function busErrorFrame(error?: BusError, counters?: ErrorCounters): CanFrame {
  const cause = error === 'ack' ? NO_ACK : PROTOCOL;
  return errorFrame(BUS_ERROR | (error ? cause : 0), 0, error === 'stuff' ? STUFF_ERROR : 0, counters);
}

/** Reports the state that the counters have just reached. */
export function stateFrame(counters: ErrorCounters): CanFrame {
  const transmitting = counters.transmit >= counters.receive;
  switch (counters.state) {
    case 'error-active':
      return errorFrame(CONTROLLER, ACTIVE, 0, counters);
    case 'error-warning':
      return errorFrame(CONTROLLER, transmitting ? TX_WARNING : RX_WARNING, 0, counters);
    case 'error-passive':
      return errorFrame(CONTROLLER, transmitting ? TX_PASSIVE : RX_PASSIVE, 0, counters);
    case 'bus-off':
      return errorFrame(BUS_OFF);
  }
}

export function restartedFrame(): CanFrame {
  return errorFrame(RESTARTED);
}

/** Stands for an aborted frame in a log, whose format has no flag for one. */
export function abortedFrame(): CanFrame {
  return errorFrame(TX_TIMEOUT);
}
