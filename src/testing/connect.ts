import net from 'node:net';
import { hostErrorCode, hostErrorText } from '../base/host-files.js';
import { formatAddress } from '../transports/listener.js';
import { DEFAULT_HOST, DEFAULT_PORT } from '../transports/ports.js';
import { Telnet } from '../transports/telnet/adapter.js';
import { Option } from '../transports/telnet/framing.js';
import { Session, type SessionOptions } from './session.js';

export interface ConnectOptions extends SessionOptions {
  readonly host?: string;
  readonly port?: number;
}

const FAILURES: Partial<Record<string, string>> = {
  ECONNREFUSED: 'refused the connection',
  ECONNRESET: 'reset the connection',
  ENOTFOUND: 'is not a known host',
  EHOSTUNREACH: 'cannot be reached',
};

/** A console behind a terminal server says nothing until it gets a line. */
const NUDGE_AFTER_MS = 1000;

/** Opens a session over telnet, on a real board or on `virtems serve`. */
export function connect({
  host = DEFAULT_HOST,
  port = DEFAULT_PORT,
  ...options
}: ConnectOptions = {}): Promise<Session> {
  const address = formatAddress({ host, port });
  return Session.open((receive, ended) => {
    const socket = net.connect({ host, port, noDelay: true });
    const nudge = setTimeout(() => telnet.write('\r\n'), NUDGE_AFTER_MS);
    const onData = (bytes: Buffer): void => {
      clearTimeout(nudge);
      receive(bytes);
    };
    const telnet = new Telnet(socket, { local: [], remote: [Option.ECHO, Option.SGA], onData });
    socket.on('error', (error) =>
      ended(`${address} ${FAILURES[hostErrorCode(error) ?? ''] ?? `failed: ${hostErrorText(error)}`}`),
    );
    socket.on('close', () => {
      clearTimeout(nudge);
      ended(`${address} closed the connection`);
    });
    return { write: (text) => void telnet.write(text), close: () => void socket.destroy() };
  }, options);
}
