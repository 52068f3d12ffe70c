// What `--app` adds to a system. It is loaded only then.
import type { Application } from '../app/application.js';
import { type KernelSetup, kernelSetupOf, startApplication } from '../app/boot.js';
import { chooseRam, type Loaded, loadProgram } from '../app/load.js';
import { DEFAULT_STEPS_PER_SECOND } from '../app/meter.js';
import { describeEnding } from '../app/report.js';
import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { DeviceTree } from '../fdt/tree.js';
import type { ShellService } from '../shell/service.js';
import { asList, compilerFlagsOf, parseSpeed, type TargetOptions } from './options.js';

/** The user's program, over all the boots of a machine. */
export class Installation {
  /** A boot's application is about to run its first instruction. */
  readonly starting = new Emitter<Application>();
  readonly setup: KernelSetup;
  /** That of the present boot. */
  app!: Application;

  constructor(
    readonly loaded: Loaded,
    private readonly stepsPerSecond: number,
    private readonly warn: (message: string) => void,
  ) {
    this.setup = kernelSetupOf(loaded.program, warn);
  }

  /** The last step of each boot. */
  start(shells: ShellService): void {
    startApplication(this.loaded.program, shells, this.stepsPerSecond, (app) => {
      this.app = app;
      app.ended.on((ending) => ending.kind === 'fault' && this.warn(describeEnding(ending).join('\n')));
      this.starting.emit(app);
    });
  }
}

export async function install(
  options: TargetOptions,
  tree: DeviceTree,
  warn: (message: string) => void,
): Promise<Installation> {
  if (options.config !== undefined) {
    throw new UserError(
      "--config cannot be used with --app: the application's own confdefs.h block is its configuration",
    );
  }
  const stepsPerSecond = parseSpeed(options.speed ?? DEFAULT_STEPS_PER_SECOND);
  const loaded = await loadProgram(
    { files: asList(options.app), flags: compilerFlagsOf(options) },
    chooseRam(tree),
  );
  if (loaded.messages !== '') warn(loaded.messages.trimEnd());
  return new Installation(loaded, stepsPerSecond, warn);
}
