import { PosixError } from '../../../base/errno.js';
import type { Clock } from '../../../clock/clock.js';
import type { Disk } from '../../disk.js';
import { emptyImage } from '../../image.js';
import { type Change, Imfs } from '../../imfs/imfs.js';
import { Space } from '../../imfs/space.js';
import { TreeJournal } from '../../journal/tree-journal.js';
import type { TreeRecord } from '../../journal/tree-records.js';
import { DiskLog } from './disk-log.js';

/** What a node's records take on the disk beside its data, with the longest name. */
const NODE_BYTES = 768;

/** The share of a RAM disk that files may fill. The rest is where the log grows between two rewrites. */
const RAM_DISK_SHARE = 7 / 8;

/** On a disk that outlives a kill, a new log must fit beside the old, so that one of them is always whole. */
const DURABLE_SHARE = 2 / 5;

/** Frames take somewhat more than the files' bytes. */
const FRAMING = 8 / 7;

/** What `mkrfs` wrote in virtems 0.1, `virtems rfs 1`: an IMFS whose changes are logged on the disk. */
export class LogVolume extends Imfs {
  private readonly log: DiskLog;
  private readonly journal: TreeJournal;

  constructor(
    clock: Clock,
    private readonly disk: Disk,
    memory: Space,
  ) {
    const log = new DiskLog(disk);
    const share = disk.isDurable ? DURABLE_SHARE : RAM_DISK_SHARE;
    super(
      clock,
      emptyImage(),
      new Space(memory, { bytes: Math.floor(log.capacity * share), bytesPerNode: NODE_BYTES }),
    );
    this.log = log;
    this.journal = new TreeJournal(this);
    try {
      if (disk.isBusy) throw new PosixError('EBUSY');
      log.read((record) => {
        this.journal.replay(record as TreeRecord);
        memory.require(0, 0);
      });
    } catch (error) {
      super.unmount();
      throw error;
    }
    this.journal.record(
      (record) => log.append(record),
      (change) => this.makeRoom(change),
    );
    disk.claim();
  }

  override unmount(): void {
    super.unmount();
    this.disk.release();
  }

  /** On a durable disk the log is rewritten early, while the new one still fits beside the old. */
  private makeRoom(change: Change): void {
    const { log, space } = this;
    const needed =
      2 * NODE_BYTES + (change.kind === 'write' ? change.data.length : (change.node.target?.length ?? 0));
    const snapshotBytes = NODE_BYTES + space.usedBytes * FRAMING;
    const spare = this.disk.isDurable ? snapshotBytes + needed : 0;
    if (log.freeBytes >= needed + spare) return;
    try {
      log.rewrite(() => this.journal.snapshot());
    } finally {
      this.thaw();
    }
  }
}
