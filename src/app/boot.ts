// Puts a program on a target that has just booted.
import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { NS_PER_SECOND } from '../clock/clock.js';
import type { Configuration } from '../config/configuration.js';
import type { KernelOptions } from '../kernel/kernel.js';
import type { Thread } from '../kernel/thread.js';
import type { ShellService } from '../shell/service.js';
import { Application } from './application.js';
import { bindingsOf, checkerOf, importsFor } from './bindings.js';
import { readConfiguration, withThreadStorage } from './configuration/index.js';
import type { Program } from './program.js';
import { applications } from './registry.js';
import { threadStorageBytes } from './stacks.js';

/** An initialization task that has not blocked after this many steps is taken to be one that never will. */
const STEPS_TO_INITIALIZE = 50_000_000;

export interface KernelSetup {
  readonly configuration: Configuration;
  readonly kernelOptions: KernelOptions;
}

/** The configuration is the program's own, and the workspace and the heap take the RAM that it leaves. */
export function kernelSetupOf(program: Program, warn: (message: string) => void): KernelSetup {
  bindingsOf(program);
  const { base, bytes } = program.image.ram;
  const workArea = { start: program.end, bytes: base + bytes - program.end };
  const storageBytes = threadStorageBytes(program);
  const configuration = withThreadStorage(readConfiguration(program.built, warn), storageBytes);
  const { workspaceBytes = 0 } = configuration;
  if (workspaceBytes > workArea.bytes) {
    throw new UserError(
      `${program.name}: its configuration needs a workspace of ${workspaceBytes} bytes, and the board's largest memory has ${workArea.bytes} left`,
      2,
    );
  }
  return { configuration, kernelOptions: { workArea, threadStorageBytes: storageBytes } };
}

/** Moves the clock on until the initialization tasks have blocked or ended, so that the first command finds them done. */
function* initialize(app: Application, stepsPerSecond: number): Job {
  const { kernel, shells } = app;
  const starting = new Set<Thread>();
  const stopCollecting = kernel.threads.changed.on(
    (thread) => thread.kind === 'task' && thread.ready && starting.add(thread),
  );
  kernel.loop.tasksStopped = true;
  yield* app.call('__virtems_start');
  kernel.loop.tasksStopped = app.ending !== undefined;
  stopCollecting();
  const stopWatching = kernel.threads.changed.on((thread) => thread.ready || starting.delete(thread));
  yield* kernel.settle();
  const limitNs = (STEPS_TO_INITIALIZE / stepsPerSecond) * NS_PER_SECOND;
  while (
    starting.size > 0 &&
    !app.ending &&
    kernel.clock.nowNs < limitNs &&
    app.meter.effort < STEPS_TO_INITIALIZE
  )
    yield* shells.machine.pacer.tick(1);
  stopWatching();
}

/** `prepare` sees the application before any of its code has run. */
export function startApplication(
  program: Program,
  shells: ShellService,
  stepsPerSecond: number,
  prepare: (app: Application) => void,
): void {
  const app = new Application(program, shells, stepsPerSecond, importsFor);
  applications.set(app.target, app);
  checkerOf(program)?.start(app);
  prepare(app);
  app.kernel.spawnService('BOOT', initialize(app, stepsPerSecond));
}
