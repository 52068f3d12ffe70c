import { startSystem } from '../system/system.js';

/** Goes through a start and a first command, in memory alone, so that V8 has compiled what they need. */
export async function rehearseSession(): Promise<void> {
  const { machine, shells } = await startSystem({ clock: 'real' });
  shells
    .open({ write: () => true, close() {} }, { kind: 'telnet' })
    .receive(Buffer.from('i2cget /dev/i2c-0 0x48 0 2\r\n'));
  await machine.idle();
  machine.close();
}
