// Runs the application or the script again and again, each time on a fresh target.
import { describeEnding } from '../app/report.js';
import { limits } from '../base/limits.js';
import { UserError } from '../base/errors.js';
import { printable, toText } from '../base/text.js';
import { NS_PER_US } from '../clock/clock.js';
import { loadConfiguration } from '../config/load.js';
import { ShellService, type ShellSettings } from '../shell/service.js';
import { type Data, immediateOutput } from '../shell/streams.js';
import { install, type Installation } from '../system/application.js';
import { loadBoard } from '../system/boards.js';
import { asList, definesOf, type TargetOptions } from '../system/options.js';
import { loadPlugins } from '../system/plugins.js';
import { Director } from '../system/schedule/director.js';
import type { Hold } from '../system/schedule/hold.js';
import { Referee } from '../system/schedule/referee.js';
import { preemptible, stepsPerSecondOf } from '../system/schedule/replay.js';
import type { Schedule } from '../system/schedule/token.js';
import { type Script, ScriptRun } from '../system/script-run.js';
import { chooseCommands, type System } from '../system/system.js';
import { parseHostMount } from '../target/host-mounts.js';
import { Machine } from '../target/machine.js';
import { openStorage, type StorageOptions } from '../target/storage.js';
import type { Blueprint } from '../target/target.js';
import { type Effort, Gauge } from './gauge.js';
import { Shortcuts } from './shortcuts.js';

/** What is explored. It is plain data, so that it can be sent to other threads. */
export interface Subject {
  readonly options: TargetOptions;
  readonly script?: Script;
  readonly errexit?: boolean;
}

export interface Outcome {
  /** `cut` has come to its limit. `spoilt` proves nothing: see `Referee`. */
  readonly verdict: 'passed' | 'failed' | 'cut' | 'spoilt';
  /** What has gone wrong. */
  readonly report: readonly string[];
  /** The last lines that it printed. */
  readonly output: readonly string[];
  readonly holds: readonly Hold[];
  readonly effort: Effort;
  /** A period was missed, or a timeout expired after the first preemption. */
  readonly involvesDeadline: boolean;
}

/** One run, before its first step. */
export interface Scene {
  readonly director: Director;
  readonly gauge: Gauge;
  readonly app: Installation['app'] | undefined;
  /** Ends the run as one that has passed. */
  stop(): void;
}

export interface Directions {
  readonly schedule: Schedule;
  readonly limit: Effort;
  /** Passing this time is a failure. */
  readonly hangNs?: number;
  /** It may take `Shortcuts`. */
  readonly isQuick?: boolean;
  prepare?(scene: Scene): void;
}

const LINES_OF_OUTPUT = 3;

class Performance {
  readonly outcome: Promise<Outcome>;
  private resolve!: (outcome: Outcome) => void;
  private reject!: (error: unknown) => void;
  private isOver = false;
  private printed = '';
  private readonly director: Director;
  private readonly referee: Referee;
  private readonly gauge: Gauge;

  constructor(
    private readonly system: System,
    private readonly subject: Subject,
    private readonly directions: Directions,
  ) {
    const { machine, shells } = system;
    const { schedule, limit, hangNs } = directions;
    this.outcome = new Promise((resolve, reject) => ([this.resolve, this.reject] = [resolve, reject]));
    this.director = new Director(machine.target.kernel, schedule, stepsPerSecondOf(subject.options));
    this.referee = new Referee(machine, this.director, { isAlone: !subject.script, hangNs });
    this.gauge = new Gauge(machine, this.director, limit, () => this.end('cut'));
    this.referee.halted.on((report) => this.end('failed', report));
    this.referee.spoilt.on(() => this.end('spoilt'));
    shells.consoleOutput.on(this.print);
    machine.failed.on((error) => this.abandon(error));
    // A reset would begin a boot that no schedule reaches.
    machine.booted.on(() => this.end('passed'));
    this.perform().catch((error) => this.abandon(error));
  }

  private async perform(): Promise<void> {
    const { system, subject } = this;
    const { machine, shells, installation } = system;
    const unsubscribe = installation?.starting.on((app) => this.prepare(app));
    if (!installation) this.prepare(undefined);
    machine.enter(() => {
      shells.start();
      installation?.start(shells);
    });
    unsubscribe?.();
    await machine.idle();
    if (this.isOver) return;
    const output = { put: this.print, on: () => immediateOutput(this.print) };
    const script = subject.script && new ScriptRun(system, subject.script, output, subject.errexit ?? false);
    if (!script) machine.enter(() => machine.pacer.fastForward());
    await machine.idle();
    if (!script?.status) return this.end('passed');
    const waits = this.referee.describeWaits().map((line) => `  ${line}`);
    this.end('failed', [`the script has ended with status ${script.status}`, ...waits]);
  }

  private prepare(app: Scene['app']): void {
    const { director, gauge } = this;
    this.referee.app = gauge.app = app;
    if (app) director.direct(app);
    app?.ended.on((ending) => {
      if (ending.kind === 'fault' || ending.status !== 0) this.end('failed', describeEnding(ending));
      else if (!this.subject.script) this.end('passed');
    });
    this.directions.prepare?.({ director, gauge, app, stop: () => this.end('passed') });
  }

  private readonly print = (data: Data): void => {
    this.printed = (this.printed + toText(data)).slice(-LINES_OF_OUTPUT * limits.logLineCharacters);
  };

  private end(verdict: Outcome['verdict'], report: readonly string[] = []): void {
    const { director, gauge, referee } = this;
    if (this.isOver) return;
    const lines = verdict === 'failed' ? this.printed.split(/\r?\n/).filter(Boolean) : [];
    this.resolve({
      verdict,
      report,
      output: lines.slice(-LINES_OF_OUTPUT).map(printable),
      holds: director.holds,
      effort: gauge.read(),
      involvesDeadline: referee.sawMissedPeriod || gauge.sawTimeout,
    });
    this.stop();
  }

  private abandon(error: unknown): void {
    this.reject(error);
    this.stop();
  }

  private stop(): void {
    const { director } = this;
    this.isOver = true;
    director.witness = undefined;
    // C that is in the middle of its turn leaves at its next point.
    director.check = () => void (director.kernel.executing.takesTime && this.referee.app?.exit(0));
    director.kernel.loop.tasksStopped = true;
    this.system.machine.pacer.stop();
  }
}

export class Stage {
  private constructor(
    readonly subject: Subject,
    readonly installation: Installation | undefined,
    private readonly blueprint: Omit<Blueprint, 'storage'>,
    private readonly storage: StorageOptions,
    private readonly settings: ShellSettings,
    private readonly shortcuts: Shortcuts | undefined,
  ) {}

  static async open(subject: Subject, warnOfFiles: (message: string) => void): Promise<Stage> {
    const { options } = subject;
    const { strict = false, bootargs = '' } = options;
    const mount = asList(options.mount);
    if (mount.some((text) => !parseHostMount(text).readOnly))
      throw new UserError(
        'explore cannot mount a folder with :rw, since each run has to find the same files',
      );
    let isOpen = false;
    const warn = (message: string): void => void (isOpen || warnOfFiles(message));
    const { commands, drivers, schedulers, extensions } = await loadPlugins(asList(options.plugin));
    const tree = await loadBoard(options.board, asList(options.overlay));
    const installation =
      asList(options.app).length > 0 ? await install(options, tree, warn, preemptible) : undefined;
    const source = {
      file: options.config,
      defines: definesOf(options),
      includeDirs: asList(options.include),
    };
    const configuration = installation?.setup.configuration ?? (await loadConfiguration(source, warn));
    const program = installation?.loaded.program;
    const runsAlone = !subject.script && options.image === undefined && asList(options.plugin).length === 0;
    isOpen = true;
    const kernelOptions = { schedulers, extensions, ...installation?.setup.kernelOptions };
    const extraDrivers = drivers.length > 0 ? drivers : undefined;
    const all = chooseCommands(commands, strict);
    return new Stage(
      subject,
      installation,
      { tree, configuration, bootargs, kernelOptions, extraDrivers },
      { image: options.image, mount, warn },
      { commands: () => all, strict, login: false },
      program && new Shortcuts(program, tree, runsAlone),
    );
  }

  get tickNs(): number {
    return this.blueprint.configuration.microsecondsPerTick * NS_PER_US;
  }

  /** One run at a time. */
  async run(directions: Directions): Promise<Outcome> {
    const { blueprint, shortcuts } = this;
    const { isQuick = false } = directions;
    const tree = (isQuick && shortcuts?.bareTree) || blueprint.tree;
    const machine = new Machine({ ...blueprint, tree, storage: await openStorage(this.storage) }, 'fast');
    shortcuts?.beforeRun(isQuick);
    const system = {
      machine,
      shells: new ShellService(machine, this.settings),
      installation: this.installation,
    };
    try {
      return await new Performance(system, this.subject, directions).outcome;
    } finally {
      machine.close();
      shortcuts?.afterRun(machine.target.kernel);
    }
  }
}
