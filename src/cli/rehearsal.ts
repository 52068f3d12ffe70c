import type net from 'node:net';
import { Duplex } from 'node:stream';
import { startSystem } from '../system/system.js';
import { serveTelnet } from '../transports/telnet/server.js';
import { parseOnly } from './program.js';

/** Goes through a start and a first command, in memory alone, so that V8 has compiled what they need. */
export async function rehearseStart(): Promise<void> {
  parseOnly(['serve', '--port', '0']);
  const { machine, shells } = await startSystem({ clock: 'real' });
  const socket = new Duplex({ read() {}, write: (_data, _encoding, done) => done() });
  serveTelnet(shells, socket as net.Socket);
  socket.emit('data', Buffer.from('i2cget /dev/i2c-0 0x48 0 2\r\n'));
  await machine.idle();
  socket.destroy();
  machine.close();
}
