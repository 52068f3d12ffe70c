import path from 'node:path';
import { UserError } from '../base/errors.js';
import { showConsole } from '../console/index.js';
import { BUILT_IN_BOARDS } from '../system/boards.js';
import { type ServeOptions, type Server, startServer } from './serve.js';

/** A second console should just open, so unless a port was asked for it takes any that is free. */
async function startOnFreePort(options: ServeOptions): Promise<Server> {
  try {
    return await startServer(options);
  } catch (error) {
    const taken = error instanceof UserError && error.message.endsWith('the port is in use');
    if (!taken || options.port !== undefined) throw error;
    return startServer({ ...options, port: 0 });
  }
}

/** `virtems` on a terminal. Returns when the user quits, the target shuts down or a signal comes. */
export async function openConsole(options: ServeOptions): Promise<number> {
  // Standard error is the screen, so warnings go to the target's console once there is one.
  const earlyWarnings = new Set<string>();
  let warn = (message: string): void => void earlyWarnings.add(message);
  const { machine, shells, ports } = await startOnFreePort({ ...options, warn: (message) => warn(message) });
  warn = (message) => {
    machine.target.log.add('console', `virtems: ${message}`);
    shells.consoleOutput.emit(`virtems: ${message}\n`);
  };
  earlyWarnings.forEach(warn);
  try {
    await showConsole(shells, {
      board: path.basename(options.board ?? BUILT_IN_BOARDS[0]),
      addresses: ports.addresses,
    });
  } finally {
    machine.close();
    await ports.close();
  }
  return 0;
}
