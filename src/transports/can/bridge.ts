import { UserError } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Reception } from '../../hardware/buses/can/node.js';
import type { Machine } from '../../target/machine.js';
import type { Connection } from './connection.js';
import type { Link } from './link.js';

/** Each byte may be a message to refuse, which is slow, so other connections have their turn after this many. */
const PORTION_BYTES = 1024;
const [CR, LF] = [0x0d, 0x0a];

/** One client's side of a bridge's protocol. */
export interface Protocol {
  readonly connection: Connection;
  readonly link: Link;
  /** What ends a message from the client. */
  readonly messageEnd: RegExp;
  /** Acts on one message. A `UserError` is answered with `formatRefusal`. */
  handle(message: string): void;
  formatRefusal(reason: string): string;
  /** Gives nothing for a frame that the client is not to see. */
  formatReception(reception: Reception): string | undefined;
}

/** CR LF stays whole, or its second half would be an empty command. */
function portionLength(bytes: Buffer): number {
  return bytes[PORTION_BYTES - 1] === CR && bytes[PORTION_BYTES] === LF ? PORTION_BYTES + 1 : PORTION_BYTES;
}

function handleAll(protocol: Protocol, messages: readonly string[]): void {
  for (const message of messages) {
    try {
      protocol.handle(message.trim());
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      protocol.connection.write(protocol.formatRefusal(error.message));
    }
  }
}

/**
 * Carries frames between a client and its bus. A client that sends faster than the bus is slowed by
 * TCP and loses nothing; one that reads too slowly loses frames, because the bus cannot wait.
 */
export function runBridge(machine: Machine, protocol: Protocol): void {
  const { connection, link } = protocol;
  const { socket, tap } = connection;
  const unsent = (): number => link.node?.pending ?? 0;
  let unread: Buffer = Buffer.alloc(0);
  let hasLeft = false;

  function leave(): void {
    machine.enter(() => {
      tap?.closed();
      link.close();
    });
  }

  function takePortion(): void {
    const bytes = unread.subarray(0, portionLength(unread));
    unread = unread.subarray(bytes.length);
    machine.enter(() => {
      tap?.took(bytes);
      handleAll(protocol, connection.messagesIn(bytes, protocol.messageEnd));
    });
    if (unread.length > 0) {
      socket.pause();
      setImmediate(() => machine.isOpen && takePortion());
    } else if (hasLeft) leave();
    else if (unsent() >= limits.canQueueFrames) socket.pause();
    else if (socket.isPaused()) socket.resume();
  }

  socket.on('data', (bytes: Buffer) => {
    const isIdle = unread.length === 0;
    unread = isIdle ? bytes : Buffer.concat([unread, bytes]);
    if (isIdle) takePortion();
  });
  link.dequeued.on(() => {
    if (unread.length === 0 && unsent() < limits.canQueueFrames / 2 && socket.isPaused()) socket.resume();
  });
  link.received.on((reception) => {
    const message = protocol.formatReception(reception);
    if (message !== undefined && !connection.write(message) && link.node) link.node.counts.rxOverflows++;
  });
  // What a client sent before it left still counts.
  socket.on('close', () => (unread.length > 0 ? (hasLeft = true) : leave()));
}
