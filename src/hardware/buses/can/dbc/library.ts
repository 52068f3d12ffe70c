import { InputError, UserError } from '../../../../base/errors.js';
import { limits } from '../../../../base/limits.js';
import { nearest } from '../../../../base/nearest.js';
import type { CanFrame } from '../frame.js';
import { excerpt } from '../frame-text.js';
import type { Database, DbcMessage } from './database.js';

/** The DBC files that a target has loaded. Where two have the same id or name, the later one counts. */
export class DbcLibrary {
  /** The latest first. */
  files: readonly { readonly path: string; readonly database: Database; readonly bytes: number }[] = [];

  get messages(): DbcMessage[] {
    return this.files.flatMap(({ database }) => database.messages);
  }

  /** Replaces what was loaded from the same path. A database keeps its file's text alive, so that size counts. */
  add(path: string, database: Database, bytes: number): void {
    const files = [{ path, database, bytes }, ...this.files.filter((file) => file.path !== path)];
    if (files.reduce((sum, file) => sum + file.bytes + file.path.length, 0) > limits.dbcFileBytes) {
      const reason = `the loaded DBC files would be over the limit of ${limits.dbcFileBytes} bytes; try --clear`;
      throw new InputError({ file: path }, reason);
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
