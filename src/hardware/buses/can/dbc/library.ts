import { InputError, UserError } from '../../../../base/errors.js';
import { limits } from '../../../../base/limits.js';
import { nearest } from '../../../../base/nearest.js';
import type { CanFrame } from '../frame.js';
import { excerpt } from '../frame-text.js';
import type { Database, DbcMessage } from './database.js';

/** The DBC files that a target has loaded. Where two have the same id or name, the later one counts. */
export class DbcLibrary {
  /** The latest first. */
  files: readonly { readonly path: string; readonly database: Database }[] = [];

  get messages(): DbcMessage[] {
    return this.files.flatMap(({ database }) => database.messages);
  }

  /** Replaces what was loaded from the same path. */
  add(path: string, database: Database): void {
    const files = [{ path, database }, ...this.files.filter((file) => file.path !== path)];
    const entries = files.reduce(
      (sum, file) => sum + 1 + file.database.messages.length + file.database.signalCount,
      0,
    );
    if (entries > limits.dbcEntries) {
      throw new InputError(
        { file: path },
        `with the files loaded before, over the limit of ${limits.dbcEntries} messages and signals`,
      );
    }
    this.files = files;
  }

  clear(): void {
    this.files = [];
  }

  requireLoaded(): void {
    if (this.files.length === 0) throw new UserError("no DBC file is loaded; try 'can dbc FILE'");
  }

  /** Remote and error frames carry no signals. */
  messageFor(frame: CanFrame): DbcMessage | undefined {
    return frame.remote || frame.error ? undefined : this.find((database) => database.messageFor(frame));
  }

  messageNamed(name: string): DbcMessage {
    this.requireLoaded();
    const message = this.find((database) => database.messageNamed(name));
    if (message) return message;
    const guess = nearest(
      name,
      this.messages.map((other) => other.name),
    );
    throw new UserError(`no message is called ${excerpt(name)}${guess ? `; did you mean ${guess}?` : ''}`);
  }

  private find(lookUp: (database: Database) => DbcMessage | undefined): DbcMessage | undefined {
    for (const { database } of this.files) {
      const message = lookUp(database);
      if (message) return message;
    }
    return undefined;
  }
}
