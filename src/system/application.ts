// What `--app` adds to a system. It is loaded only then.
import type { Application } from '../app/application.js';
import { type KernelSetup, kernelSetupOf, startApplication } from '../app/boot.js';
import { toolsByTarget } from '../app/debug/registry.js';
import { Tools } from '../app/debug/tools.js';
import { chooseRam, type Loaded, loadProgram, type Observation } from '../app/load.js';
import { DEFAULT_STEPS_PER_SECOND } from '../app/meter.js';
import { describeEnding } from '../app/report.js';
import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { DeviceTree } from '../fdt/tree.js';
import type { ShellService } from '../shell/service.js';
import { debuggerOf } from '../target/debugger.js';
import { asList, compilerFlagsOf, parseSpeed, type TargetOptions } from './options.js';

/** The program as it was built at one time, and the kernel that it asks for. */
export interface Build {
  readonly loaded: Loaded;
  readonly setup: KernelSetup;
  /** By the host's clock. Its files were read after this. */
  readonly startedAtMs: number;
}

/** The user's program, over all the boots of a machine. */
export class Installation {
  /** A boot's application is about to run its first instruction. */
  readonly starting = new Emitter<Application>();
  /** That of the present boot. */
  app!: Application;

  constructor(
    public current: Build,
    /** Builds it again, from its files as they are now. */
    readonly build: () => Promise<Build>,
    private readonly stepsPerSecond: number,
    private readonly warn: (message: string) => void,
  ) {}

  get loaded(): Loaded {
    return this.current.loaded;
  }

  get setup(): KernelSetup {
    return this.current.setup;
  }

  /** Boots another build. The sessions stay. */
  resetWith(build: Build, shells: ShellService): void {
    this.current = build;
    shells.machine.reprogram(build.setup);
    shells.resetKeepingSessions();
  }

  /** The last step of each boot. */
  start(shells: ShellService): void {
    startApplication(this.loaded.program, shells, this.stepsPerSecond, (app) => {
      this.app = app;
      app.ended.on(
        (ending) => ending.kind === 'fault' && this.reportFault(describeEnding(ending).join('\n'), shells),
      );
      toolsByTarget.set(app.target, new Tools(app));
      // With nobody at a terminal, a script or the server's own output is the only place to say it.
      debuggerOf(app.target).news.on((text) => shells.sessions.size === 0 && this.warn(text.trimEnd()));
      this.starting.emit(app);
    });
  }

  /** People at other terminals would only see that nothing happens any more. */
  private reportFault(report: string, { sessions }: ShellService): void {
    this.warn(report);
    for (const { shell, options, user, dialogue } of sessions) {
      if (user !== undefined && options.kind !== 'console' && shell.showsHints && !shell.terminal?.fullScreen)
        dialogue.announce(`${report}\n`);
    }
  }
}

export async function install(
  options: TargetOptions,
  tree: DeviceTree,
  warn: (message: string) => void,
  observation?: Observation,
): Promise<Installation> {
  if (options.config !== undefined) {
    throw new UserError(
      "--config cannot be used with --app: the application's own confdefs.h block is its configuration",
    );
  }
  const stepsPerSecond = parseSpeed(options.speed ?? DEFAULT_STEPS_PER_SECOND);
  const request = { files: asList(options.app), flags: compilerFlagsOf(options) };
  const build = async (): Promise<Build> => {
    const startedAtMs = Date.now();
    const loaded = await loadProgram(request, chooseRam(tree), observation);
    return { loaded, setup: kernelSetupOf(loaded.program, warn), startedAtMs };
  };
  const first = await build();
  if (first.loaded.messages !== '') warn(first.loaded.messages.trimEnd());
  const installation = new Installation(first, build, stepsPerSecond, warn);
  if (options.coverage !== undefined) {
    const { collectCoverage } = await import('../app/coverage/index.js');
    collectCoverage(first.loaded.program, installation.starting, options.coverage);
  }
  return installation;
}
