import net from 'node:net';
import { UserError } from '../base/errors.js';
import { hostErrorCode, hostErrorText } from '../base/host-files.js';
import { limits } from '../base/limits.js';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Listener extends Address {
  /** Stops listening, and ends every connection. */
  close(): Promise<void>;
}

/** What a web page can make a browser send to any port: HTTP, a TLS hello, or WebRTC's STUN. */
const BROWSER_OPENING =
  /^(?:(?:GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH|CONNECT|TRACE|PRI) (?:[/*]|\S+:)|\x16\x03|\0[^]{3}\x21\x12\xa4\x42)/;
const OPENING_BYTES = 64;
/** How long a connection that is being closed may take to accept its last output. */
const LINGER_MS = 2000;
const SHUTDOWN_LINGER_MS = 200;

const LISTEN_FAILURES: Partial<Record<string, string>> = {
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: "that is not one of this machine's addresses",
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'no such host',
};

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (net.isIPv4(host) && host.startsWith('127.'));
}

export function formatAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Closes a connection once its output has gone, or soon after if the far end does not read. */
export function hangUp(socket: net.Socket, lingerMs = LINGER_MS): void {
  if (socket.destroyed) return;
  // Closing with input unread would reset the connection, and could take the last output with it.
  socket.end().resume();
  const timer = setTimeout(() => socket.destroy(), lingerMs);
  socket.once('close', () => clearTimeout(timer));
}

/**
 * Hands a chunk straight to the socket's listeners when nothing waits before it. The stream would do the
 * same and then schedule a tick to read more, which is a tenth of a command's round trip.
 */
function deliverDirectly(socket: net.Socket): void {
  const { push } = socket;
  socket.push = (chunk: Buffer | null): boolean => {
    const mayPass = socket.readableFlowing && socket.readableLength === 0 && !socket.readableEncoding;
    if (chunk === null || !mayPass) return push.call(socket, chunk);
    socket.emit('data', chunk);
    return true;
  };
}

/** Watches the first bytes beneath the stream, so that no handler ever sees a browser's request. */
function refuseBrowsers(socket: net.Socket): void {
  const { push } = socket;
  let opening = '';
  socket.push = (chunk: Buffer | null): boolean => {
    opening += chunk?.toString('latin1', 0, OPENING_BYTES) ?? '';
    if (BROWSER_OPENING.test(opening)) {
      socket.destroy();
      return false;
    }
    if (opening.length >= OPENING_BYTES) socket.push = push;
    return push.call(socket, chunk);
  };
}

/** Listens for TCP connections. `halfOpen` leaves it to `serve` to end one whose client has stopped sending. */
export function listen(
  address: Address,
  serve: (socket: net.Socket) => void,
  { halfOpen = false } = {},
): Promise<Listener> {
  const sockets = new Set<net.Socket>();
  const server = net.createServer(
    { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000, allowHalfOpen: halfOpen },
    (socket) => {
      sockets.add(socket);
      socket.on('close', () => sockets.delete(socket));
      // A reset is an ordinary way to leave, and 'close' follows it.
      socket.on('error', () => {});
      deliverDirectly(socket);
      refuseBrowsers(socket);
      serve(socket);
    },
  );
  const close = (): Promise<void> => {
    for (const socket of sockets) hangUp(socket, SHUTDOWN_LINGER_MS);
    return new Promise((resolve) => server.close(() => resolve()));
  };
  return new Promise((resolve, reject) => {
    server.on('error', (error) => {
      const reason = LISTEN_FAILURES[hostErrorCode(error) ?? ''] ?? hostErrorText(error);
      reject(new UserError(`cannot listen on ${formatAddress(address)}: ${reason}`));
    });
    server.listen({ ...address, backlog: limits.sessions }, () => {
      resolve({ host: address.host, port: (server.address() as net.AddressInfo).port, close });
    });
  });
}
