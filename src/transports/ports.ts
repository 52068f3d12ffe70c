import type net from 'node:net';
import { UserError } from '../base/errors.js';
import { readUsers } from '../fs/accounts.js';
import type { System } from '../system/system.js';
import type { BridgeTap } from './can/connection.js';
import { formatAddress, isLoopback, listen, type Listener } from './listener.js';
import { serveRaw } from './socket-session.js';
import { serveTelnet } from './telnet/server.js';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 2323;

/** The ways in from outside. Port 0 picks a free one. */
export interface PortOptions {
  /** Telnet. */
  readonly port?: number;
  readonly host?: string;
  readonly rawPort?: number;
  readonly socketcand?: number;
  readonly slcan?: number;
  /** A symbolic link to make, to a pseudo-terminal with the board's console. */
  readonly pty?: string;
  /** Allows an address beyond loopback with no password. */
  readonly insecure?: boolean;
}

export type Service = 'telnet' | 'raw' | 'socketcand' | 'slcan';

export interface Ports {
  readonly listeners: Partial<Record<Service, Listener>>;
  /** A line for each way in, such as `telnet 127.0.0.1:2323`. */
  readonly addresses: readonly string[];
  close(): Promise<void>;
}

type Handler = (socket: net.Socket, tap?: BridgeTap) => void;

const SERVICES: readonly {
  readonly name: Service;
  readonly option: 'port' | 'rawPort' | 'socketcand' | 'slcan';
  readonly isShell?: boolean;
  handler(system: System): Handler | Promise<Handler>;
}[] = [
  {
    name: 'telnet',
    option: 'port',
    isShell: true,
    handler:
      ({ shells }) =>
      (socket) =>
        serveTelnet(shells, socket),
  },
  {
    name: 'raw',
    option: 'rawPort',
    isShell: true,
    handler:
      ({ shells }) =>
      (socket) =>
        serveRaw(shells, socket),
  },
  {
    name: 'socketcand',
    option: 'socketcand',
    handler: async ({ machine }) => (await import('./can/index.js')).socketcandHandler(machine),
  },
  {
    name: 'slcan',
    option: 'slcan',
    handler: async ({ machine }) => (await import('./can/index.js')).slcanHandler(machine),
  },
];

/** Beyond loopback anyone may connect, so there every way in must ask for a password. */
function checkAccess({ shells }: System, host: string, options: PortOptions): void {
  if (isLoopback(host) || options.insecure) return;
  const refuse = (reason: string): UserError =>
    new UserError(`${host} is not a loopback address, and ${reason}`);
  const bridge = SERVICES.find(({ option, isShell }) => !isShell && options[option] !== undefined);
  if (bridge) throw refuse(`--${bridge.name} has no login; add --insecure to serve it anyway`);
  if (!shells.login) throw refuse('anyone could get a shell; add --login, or --insecure');
  const users = shells.readAtOnce(readUsers);
  const open = users.find(({ password }) => password === '');
  if (open)
    throw refuse(
      `'${open.name}' has no password; put a hash from 'virtems passwd' in /etc/passwd, or add --insecure`,
    );
}

/** Opens all the ports that the options name, or none. They close with the machine. */
export async function openPorts(
  system: System,
  options: PortOptions,
  tapBridge?: (name: Service, socket: net.Socket) => BridgeTap,
): Promise<Ports> {
  const { host = DEFAULT_HOST } = options;
  checkAccess(system, host, options);
  const listeners: Ports['listeners'] = {};
  const addresses: string[] = [];
  const closers: (() => unknown)[] = [];
  let closing: Promise<unknown> | undefined;
  const close = async (): Promise<void> =>
    void (await (closing ??= Promise.all(closers.map((closer) => closer()))));
  try {
    for (const { name, option, isShell, handler } of SERVICES) {
      const port = options[option];
      if (port === undefined) continue;
      const serve = await handler(system);
      const accept = (socket: net.Socket): void =>
        serve(socket, isShell ? undefined : tapBridge?.(name, socket));
      const listener = await listen({ host, port }, accept, { halfOpen: isShell });
      listeners[name] = listener;
      addresses.push(`${name} ${formatAddress(listener)}`);
      closers.push(listener.close);
    }
    if (options.pty !== undefined) {
      const serial = await (await import('./serial.js')).SerialPort.open(system.shells, options.pty);
      addresses.push(`serial ${options.pty} -> ${serial.device}`);
      closers.push(() => serial.close());
    }
  } catch (error) {
    await close();
    throw error;
  }
  system.machine.pacer.servesPeople = true;
  if (system.machine.isOpen) system.machine.closed.on(() => void close());
  else await close();
  return { listeners, addresses, close };
}
