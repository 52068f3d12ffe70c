import { inspect } from 'node:util';
import { UserError } from '../base/errors.js';
import type { CaptureHooks } from '../capture/recorder.js';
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
  /** A file in which to keep all input, for `virtems replay`. */
  readonly capture?: string;
}

export interface Server extends System {
  readonly ports: Ports;
}

async function prepareCapture(options: ServeOptions): Promise<CaptureHooks | undefined> {
  if (options.capture === undefined) return undefined;
  const clash = options.watch ? '--watch' : options.coverage !== undefined && '--coverage';
  if (clash) throw new UserError(`--capture cannot be used with ${clash}, which changes the build`);
  return (await import('../capture/recorder.js')).captureTo(options.capture, options);
}

/** Boots a target on the real clock, and opens its ports. Closing the machine closes them. */
export async function startServer(
  options: ServeOptions,
  onConsole?: (data: string | Uint8Array) => void,
): Promise<Server> {
  const target = { ...options, clock: options.clock ?? 'real' };
  const capture = await prepareCapture(target);
  const system = await startSystem(target, onConsole, capture?.start);
  try {
    if (options.record !== undefined) {
      const { recordSessions } = await import('../testing/transcript/recorder.js');
      recordSessions(system.shells, options.record, options, options.warn ?? warnOnStandardError);
    }
    if (options.watch) (await import('../system/watch.js')).watchApplication(system, options);
    optimiseSoonerOnceUsed(system.shells);
    return {
      ...system,
      ports: await openPorts(system, { ...options, port: options.port ?? DEFAULT_PORT }, capture?.tapBridge),
    };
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
  return serveUntilStopped(await startServer(options, print));
}

/** Prints the addresses, and returns when the target shuts down or a signal comes. */
export async function serveUntilStopped({ machine, ports }: Server): Promise<number> {
  const stopped = closeOnSignals(machine);
  machine.failed.on(
    (error) => process.stderr.writableNeedDrain || warnOnStandardError(`internal error: ${inspect(error)}`),
  );
  process.stdout.write(ports.addresses.map((address) => `${address}\n`).join(''));
  await stopped;
  await ports.close();
  return 0;
}
