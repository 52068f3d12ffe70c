import { UserError } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Reception } from '../../hardware/buses/can/node.js';
import type { Machine } from '../../target/machine.js';
import type { Connection } from './connection.js';
import type { Link } from './link.js';

/** Node reads many packets in a row. After one with more than this, the other connections have their turn. */
const MESSAGES_PER_TURN = 1000;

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
  connection.onMessages(protocol.messageEnd, (messages, bytes) => {
    machine.enter(() => {
      tap?.took(bytes);
      handleAll(protocol, messages);
    });
    if (unsent() >= limits.canQueueFrames) socket.pause();
    else if (messages.length > MESSAGES_PER_TURN) {
      socket.pause();
      setImmediate(() => unsent() < limits.canQueueFrames && socket.resume());
    }
  });
  link.dequeued.on(() => {
    if (unsent() < limits.canQueueFrames / 2 && socket.isPaused()) socket.resume();
  });
  link.received.on((reception) => {
    const message = protocol.formatReception(reception);
    if (message !== undefined && !connection.write(message) && link.node) link.node.counts.rxOverflows++;
  });
  socket.on('close', () =>
    machine.enter(() => {
      tap?.closed();
      link.close();
    }),
  );
}
