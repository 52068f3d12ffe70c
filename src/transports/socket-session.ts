import type net from 'node:net';
import { messageOf } from '../base/errors.js';
import type { ShellService } from '../shell/service.js';
import type { Session } from '../shell/session.js';
import type { Data } from '../shell/streams.js';
import { Backlogs } from './backlogs.js';
import { hangUp } from './listener.js';

/** How long a client that has stopped sending may keep a command running that neither waits nor prints. */
const SILENT_GRACE_MS = 3000;
const GRACE_CHECK_MS = 20;
const PROBE_MS = 1000;

const backlogsOfShells = new WeakMap<ShellService, Backlogs>();

function backlogsOf(shells: ShellService): Backlogs {
  const backlogs = backlogsOfShells.get(shells) ?? new Backlogs();
  backlogsOfShells.set(shells, backlogs);
  return backlogs;
}

/** A socket that is not read shows no reset, but writing nothing to it does. */
function inputHolder(socket: net.Socket): (hold: boolean) => void {
  let probe: NodeJS.Timeout | undefined;
  return (hold) => {
    clearInterval(probe);
    if (!hold) return void socket.resume();
    socket.pause();
    probe = setInterval(() => socket.writable && socket.writableLength === 0 && socket.write(''), PROBE_MS);
  };
}

/**
 * A client that half-closes, as `nc -N` does, looks just like one that has gone. Both get what they typed
 * run, but the session ends at its first wait, so that a dropped client leaves every wait queue.
 */
function windDown(session: Session, socket: net.Socket): void {
  let bytesWritten = -1;
  let silentMs = 0;
  const check = (): void => {
    if (!session.isOpen) return;
    silentMs = socket.bytesWritten === bytesWritten ? silentMs + GRACE_CHECK_MS : 0;
    bytesWritten = socket.bytesWritten;
    const { wait, suspended } = session.thread;
    const blocked = suspended || (wait !== undefined && !wait.external);
    if ((blocked && session.shell.service.machine.pacer.isIdle) || silentMs > SILENT_GRACE_MS)
      session.close();
    else setTimeout(check, GRACE_CHECK_MS).unref();
  };
  session.endInput();
  check();
}

/** Gives a connection a session, all but its input. Nothing when there is no room, which the client is told. */
export function openSocketSession(
  shells: ShellService,
  socket: net.Socket,
  kind: 'telnet' | 'raw',
  write: (data: Data) => boolean,
): Session | undefined {
  const backlogs = backlogsOf(shells);
  const link = {
    write(data: Data): boolean {
      if (write(data)) return true;
      backlogs.check(socket);
      return false;
    },
    close: () => hangUp(socket),
    holdInput: inputHolder(socket),
  };
  try {
    // A connection that has been reset already has no address, and all such share one turn to log in.
    const address = socket.remoteAddress ?? 'unknown';
    const session = shells.open(link, { kind, address, peer: `${address}:${socket.remotePort}` });
    socket.on('drain', () => session.drained());
    socket.on('end', () => windDown(session, socket));
    socket.on('close', () => session.close());
    return session;
  } catch (error) {
    socket.write(`virtems: ${messageOf(error)}\r\n`);
    hangUp(socket);
    return undefined;
  }
}

/** The raw port: a terminal's bytes as they are, with no negotiation. */
export function serveRaw(shells: ShellService, socket: net.Socket): void {
  const session = openSocketSession(shells, socket, 'raw', (data) => socket.write(data));
  if (session) socket.on('data', (chunk) => session.receive(chunk));
}
