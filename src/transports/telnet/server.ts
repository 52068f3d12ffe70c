import type net from 'node:net';
import type { ShellService } from '../../shell/service.js';
import { openSocketSession } from '../socket-session.js';
import { Telnet } from './adapter.js';
import { Option } from './framing.js';

/** Gives a telnet connection a session. It echoes whatever the client answers, as RTEMS does. */
export function serveTelnet(shells: ShellService, socket: net.Socket): void {
  // The proposals and the greeting leave in one packet.
  socket.cork();
  const telnet: Telnet = new Telnet(socket, {
    local: [Option.ECHO, Option.SGA],
    remote: [Option.NAWS, Option.TTYPE],
    fromKeyboard: true,
    onData: (bytes) => session?.receive(bytes),
    onAreYouThere: () => telnet.answer('\r\nAYT? Yes, RTEMS-SHELL is here\r\n'),
    onResize: (columns, rows) => session?.resize(columns, rows),
    onTerminalType: (name) => session?.setTerminalType(name),
  });
  telnet.propose();
  const session = openSocketSession(shells, socket, 'telnet', (data) => telnet.write(data));
  socket.uncork();
}
