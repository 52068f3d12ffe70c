// `--watch`: builds the application again when one of its files changes, and resets the target with it.
import path from 'node:path';
import { filesNamedIn, FileWatcher } from '../app/watch.js';
import { messageOf, UserError } from '../base/errors.js';
import { printable } from '../base/text.js';
import type { Installation } from './application.js';
import { asList, type TargetOptions } from './options.js';
import { type System, warnOnStandardError } from './system.js';

/** Of a compiler's messages, on a session's screen. */
const LINES_SHOWN = 40;

class Rebuilder {
  private readonly watcher = new FileWatcher((files) => this.rebuild(files));
  /** Watched while the build fails, since a missing header may appear in one. */
  private folders: readonly string[] = [];
  private failure: string | undefined = undefined;

  constructor(
    private readonly system: System,
    private readonly installation: Installation,
    private readonly options: TargetOptions,
  ) {
    this.watcher.watch(installation.loaded.inputs, installation.current.startedAtMs);
    system.machine.closed.on(() => this.watcher.close());
  }

  private async rebuild(changed: readonly string[]): Promise<void> {
    const { installation, system, watcher } = this;
    const startMs = Date.now();
    const files = changed.filter((file) => !this.folders.includes(file));
    try {
      const build = await installation.build();
      if (!system.machine.isOpen) return;
      [this.failure, this.folders] = [undefined, []];
      watcher.watch(build.loaded.inputs, startMs);
      const names = files.map((file) => path.basename(file)).join(', ') || 'a folder';
      this.tell(build.loaded.messages, `${names} changed; resetting with the new build`);
      installation.resetWith(build, system.shells);
    } catch (error) {
      if (!(error instanceof UserError)) system.machine.failed.emit(error);
      if (system.machine.isOpen) this.fail(messageOf(error), files.length > 0, startMs);
    }
  }

  private fail(message: string, isNews: boolean, startMs: number): void {
    const files = [...this.installation.loaded.inputs, ...filesNamedIn(message)];
    const searched = asList(this.options.include).map((folder) => path.resolve(folder));
    this.folders = [...files.map((file) => path.dirname(file)), ...searched];
    this.watcher.watch([...files, ...this.folders], startMs);
    if (isNews || message !== this.failure)
      this.tell(message, 'the build failed; the earlier application goes on');
    this.failure = message;
  }

  private tell(messages: string, verdict: string): void {
    const { machine, shells } = this.system;
    const lines = messages === '' ? [] : messages.trimEnd().replaceAll('\t', ' ').split(/\r?\n/);
    const shown =
      lines.length > LINES_SHOWN
        ? [...lines.slice(0, LINES_SHOWN), `(${lines.length - LINES_SHOWN} more lines)`]
        : lines;
    shells.announce([...shown, `virtems: ${verdict}`].map(printable).join('\n'));
    machine.target.log.add('virtems', verdict);
    // A front end that takes the warnings has a session of its own, which has just been told.
    if (!this.options.warn) warnOnStandardError([verdict, ...lines].join('\n'));
  }
}

export function watchApplication(system: System, options: TargetOptions): void {
  if (!system.installation) throw new UserError('--watch needs --app, whose files it watches');
  new Rebuilder(system, system.installation, options);
}
