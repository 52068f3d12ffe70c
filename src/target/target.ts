import { describeBug } from '../base/bugs.js';
import { Emitter } from '../base/emitter.js';
import { Parts } from '../base/parts.js';
import { Clock } from '../clock/clock.js';
import type { Configuration } from '../config/configuration.js';
import { Bsp } from '../drivers/bsp.js';
import { modelTable } from '../drivers/built-in.js';
import type { PluginModel } from '../drivers/plugin-types.js';
import type { DeviceTree } from '../fdt/tree.js';
import type { FileSystem } from '../fs/file-system.js';
import type { WaveSink } from '../hardware/waveform/sink.js';
import { Kernel, type KernelOptions } from '../kernel/kernel.js';
import { Log } from './log.js';
import type { Storage } from './storage.js';
import { mapWorkArea } from './work-area.js';

/** What every boot of one machine starts from. */
export interface Blueprint {
  readonly tree: DeviceTree;
  readonly configuration: Configuration;
  readonly storage: Storage;
  readonly bootargs: string;
  readonly kernelOptions?: KernelOptions;
  readonly extraDrivers?: readonly PluginModel[];
  readonly waveSink?: WaveSink;
}

/** One boot of a board, from power-on to reset: its clock, kernel, files and hardware. */
export class Target {
  readonly clock = new Clock();
  readonly configuration: Configuration;
  readonly bootargs: string;
  readonly kernel: Kernel;
  readonly fileSystem: FileSystem;
  readonly board: Bsp;
  readonly log = new Log(() => this.kernel.ticks);
  /** A bug: a command, a task or an alarm threw what nobody expected. */
  readonly failed = new Emitter<unknown>();
  private readonly parts = new Parts<Target>(this);

  constructor({ tree, configuration, storage, bootargs, kernelOptions, extraDrivers, waveSink }: Blueprint) {
    this.configuration = configuration;
    this.bootargs = bootargs;
    this.kernel = new Kernel(this.clock, configuration, kernelOptions);
    this.fileSystem = storage.createFileSystem(this.clock, {
      maxOpenFiles: configuration.maximumFileDescriptors,
      waits: this.kernel,
    });
    this.board = new Bsp({
      tree,
      waits: this.kernel,
      fileSystem: this.fileSystem,
      store: storage.store,
      bootargs,
      models: modelTable(extraDrivers),
      waveSink,
    });
    if (!kernelOptions?.workArea) mapWorkArea(this.kernel, this.board.memory);
    this.board.warnings.on((warning) => this.log.add('board', warning));
    this.kernel.notices.on(({ source, text }) => this.log.add(source, text));
    this.kernel.failed.on(({ error }) => this.failed.emit(error));
    this.failed.on((error) => this.log.add('virtems', describeBug(error)));
  }

  /** State that a family of commands keeps for this boot. `make` runs once, and is also the key. */
  part<Part>(make: (target: Target) => Part): Part {
    return this.parts.get(make);
  }
}
