import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import { hostErrorText, onHostFile } from '../../base/host-files.js';
import type { NonVolatileMemory, NonVolatileStore } from '../../base/store.js';
import type { Imfs } from '../../fs/imfs/imfs.js';
import type { JournalRecord } from '../../fs/journal/frames.js';
import { TreeJournal } from '../../fs/journal/tree-journal.js';
import type { TreeRecord } from '../../fs/journal/tree-records.js';
import { MemoryStore } from '../../fs/memory-store.js';
import { CHUNK_BYTES } from '../../fs/open-file.js';
import { Compaction } from './compaction.js';
import { checkVersion, JournalFile } from './journal-file.js';
import { lockFolder } from './lock.js';

/** The journal is rewritten once it is this much more than twice what it has to hold. */
const SLACK_BYTES = 4 * 1024 * 1024;

/** Once the journal has grown this much during a compaction, bulk writers wait for its end. */
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;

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
  private compaction?: Compaction;
  /** The size of the journal when that began. */
  private startBytes = 0;
  /** The next compaction waits at least for this size, so that one which gained little is not tried again at once. */
  private restBytes = 0;

  private constructor(
    private readonly journal: JournalFile,
    private readonly unlock: () => void,
    private readonly warn: (message: string) => void,
  ) {}

  static async open(folder: string, warn: (message: string) => void): Promise<StateFolder> {
    const file = path.join(folder, 'journal');
    onHostFile(folder, () => {
      if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
      fs.readdirSync(folder);
    });
    checkVersion(file);
    const unlock = await lockFolder(folder, warn);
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
    imfs.backlog = () =>
      this.journal.size - this.startBytes > MAX_BACKLOG_BYTES ? this.compaction?.done : undefined;
    journal.record(
      (record) => this.journal.append(record),
      () => this.compactIfDue(),
    );
  }

  close(): void {
    try {
      this.compaction?.finish();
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
    if (!tree || this.compaction || journal.size < this.restBytes + SLACK_BYTES) return;
    let liveBytes = tree.imfs.space.bytes + tree.imfs.space.nodes * NODE_BYTES;
    for (const cells of this.cells.chips.values()) liveBytes += cells.heldBytes;
    if (journal.size < 2 * liveBytes + SLACK_BYTES) return;
    this.startBytes = journal.size;
    this.compaction = new Compaction(journal.rewrite(this.withCells(tree.journal.snapshot())), (error) => {
      if (error) this.warn(`${journal.file}: could not be compacted: ${hostErrorText(error)}`);
      tree.imfs.thaw();
      this.compaction = undefined;
      this.restBytes = error ? this.startBytes : Math.min(journal.size, 2 * liveBytes);
    });
  }

  /** Cells may change while they are read. The records of those changes follow, and put that right. */
  private *withCells(tree: Iterable<TreeRecord>): Generator<TreeRecord | CellRecord> {
    yield* tree;
    for (const [chip, cells] of this.cells.chips) {
      for (const [offset, data] of cells.written()) yield { kind: 'program', chip, offset, data };
    }
  }
}
