import fs from 'node:fs';
import path from 'node:path';
import { PosixError } from '../../base/errno.js';
import { InputError } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import { onHostFile } from '../../base/host-files.js';
import type { NonVolatileMemory, NonVolatileStore } from '../../base/store.js';
import type { Imfs } from '../../fs/imfs/imfs.js';
import type { JournalRecord } from '../../fs/journal/frames.js';
import { TreeJournal } from '../../fs/journal/tree-journal.js';
import type { TreeRecord } from '../../fs/journal/tree-records.js';
import { MemoryStore } from '../../fs/memory-store.js';
import { CHUNK_BYTES } from '../../fs/open-file.js';
import { checkVersion, JournalFile } from './journal-file.js';
import { lockFolder } from './lock.js';

/** The journal is rewritten once it is this much more than twice what it has to hold. */
const SLACK_BYTES = 4 * 1024 * 1024;

/** About what the records of one file take beside its data. */
const NODE_BYTES = 400;

type CellRecord = { readonly chip: string; readonly offset: number } & (
  { readonly kind: 'program'; readonly data: Uint8Array } | { readonly kind: 'erase'; readonly count: number }
);

function isCellRecord(record: JournalRecord): record is CellRecord {
  return record.kind === 'program' || record.kind === 'erase';
}

/** `--state`: each change to the root file system or to a chip's cells is in the journal before it is made. */
export class StateFolder implements NonVolatileStore {
  private readonly cells = new MemoryStore();
  private tree?: { readonly imfs: Imfs; readonly journal: TreeJournal };
  /** The next rewrite waits at least for this size, so that one which gained little is not tried again at once. */
  private restBytes = 0;

  private constructor(
    private readonly journal: JournalFile,
    private readonly unlock: () => void,
    private readonly warn: (message: string) => void,
  ) {}

  static open(folder: string, warn: (message: string) => void): StateFolder {
    const file = path.join(folder, 'journal');
    onHostFile(folder, () => {
      if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
      fs.readdirSync(folder);
    });
    checkVersion(file);
    const unlock = lockFolder(folder);
    let journal: JournalFile | undefined;
    try {
      journal = new JournalFile(file);
      const state = new StateFolder(journal, unlock, warn);
      state.recover();
      return state;
    } catch (error) {
      journal?.close();
      unlock();
      throw error;
    }
  }

  open(chip: string, size: number): NonVolatileMemory {
    return {
      ...this.cells.open(chip, size),
      write: (offset, bytes) => {
        for (let done = 0; done < bytes.length; done += CHUNK_BYTES) {
          const data = bytes.subarray(done, done + CHUNK_BYTES);
          this.changeCells({ kind: 'program', chip, offset: offset + done, data });
        }
      },
      erase: (offset, count) => this.changeCells({ kind: 'erase', chip, offset, count }),
    };
  }

  /** Brings a fresh root file system up to date, and keeps its changes from now on. */
  restore(imfs: Imfs): void {
    const journal = new TreeJournal(imfs);
    try {
      this.journal.read((record) => isCellRecord(record) || journal.replay(record as TreeRecord));
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        { file: this.journal.file },
        'its records do not fit together; it was left untouched',
      );
    }
    this.tree = { imfs, journal };
    journal.record(
      (record) => this.journal.append(record),
      () => this.compactIfDue(),
    );
  }

  close(): void {
    try {
      this.journal.close();
    } finally {
      this.unlock();
    }
  }

  private recover(): void {
    const { journal } = this;
    const tornBytes = journal.read((record) => isCellRecord(record) && this.applyToCells(record));
    if (tornBytes === 0) return;
    journal.dropLast(tornBytes);
    this.warn(`${journal.file}: the last write was torn, and its ${plural(tornBytes, 'byte')} were dropped`);
  }

  private changeCells(record: CellRecord): void {
    this.compactIfDue();
    this.journal.append(record);
    this.applyToCells(record);
  }

  private applyToCells(record: CellRecord): void {
    const cells = this.cells.cellsOf(record.chip);
    if (record.kind === 'program') cells.write(record.offset, record.data);
    else cells.erase(record.offset, record.count);
  }

  private compactIfDue(): void {
    const { journal, tree } = this;
    if (!tree || journal.size < this.restBytes + SLACK_BYTES) return;
    let liveBytes = tree.imfs.space.bytes + tree.imfs.space.nodes * NODE_BYTES;
    for (const cells of this.cells.chips.values()) liveBytes += cells.heldBytes;
    if (journal.size < 2 * liveBytes + SLACK_BYTES) return;
    try {
      journal.rewrite(this.snapshot(tree.journal));
    } catch (error) {
      if (!(error instanceof PosixError)) throw error;
      this.warn(`${journal.file}: could not be compacted: ${error.text}`);
    }
    this.restBytes = journal.size;
  }

  private *snapshot(tree: TreeJournal): Generator<TreeRecord | CellRecord> {
    yield* tree.snapshot();
    for (const [chip, cells] of this.cells.chips) {
      for (const [offset, data] of cells.written()) yield { kind: 'program', chip, offset, data };
    }
  }
}
