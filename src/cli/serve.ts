import { inspect } from 'node:util';
import type { TargetOptions } from '../system/options.js';
import { startSystem, type System, warnOnStandardError } from '../system/system.js';
import { DEFAULT_PORT, openPorts, type PortOptions, type Ports } from '../transports/ports.js';
import { optimiseSoonerOnceUsed } from '../transports/warm-up.js';
import { closeOnSignals } from './signals.js';

export interface ServeOptions extends TargetOptions, PortOptions {
  /** A folder in which to save each session as a transcript. */
  readonly record?: string;
  /** Builds the application again, and resets, when one of its files changes. */
  readonly watch?: boolean;
}

export interface Server extends System {
  readonly ports: Ports;
}

/** Boots a target on the real clock, and opens its ports. Closing the machine closes them. */
export async function startServer(
  options: ServeOptions,
  onConsole?: (data: string | Uint8Array) => void,
): Promise<Server> {
  const system = await startSystem({ ...options, clock: options.clock ?? 'real' }, onConsole);
  try {
    if (options.record !== undefined) {
      const { recordSessions } = await import('../testing/transcript/recorder.js');
      recordSessions(system.shells, options.record, options, options.warn ?? warnOnStandardError);
    }
    if (options.watch) (await import('../system/watch.js')).watchApplication(system, options);
    optimiseSoonerOnceUsed(system.shells);
    return { ...system, ports: await openPorts(system, { ...options, port: options.port ?? DEFAULT_PORT }) };
  } catch (error) {
    system.machine.close();
    throw error;
  }
}

/** `virtems serve`. Returns when the target shuts down or a signal comes. */
export async function serve(options: ServeOptions): Promise<number> {
  // The server outlives whoever reads its output, and does not queue for one who has stopped.
  process.stdout.on('error', () => {});
  const print = (data: string | Uint8Array): void =>
    void (process.stdout.writableNeedDrain || process.stdout.write(data));
  const { machine, ports } = await startServer(options, print);
  const stopped = closeOnSignals(machine);
  machine.failed.on(
    (error) => process.stderr.writableNeedDrain || warnOnStandardError(`internal error: ${inspect(error)}`),
  );
  process.stdout.write(ports.addresses.map((address) => `${address}\n`).join(''));
  await stopped;
  await ports.close();
  return 0;
}
