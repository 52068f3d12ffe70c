import type { Clock } from '../../clock/clock.js';
import type { Disk } from '../disk.js';
import { emptyImage } from '../image.js';
import { type Change, Imfs } from '../imfs/imfs.js';
import { Space } from '../imfs/space.js';
import { TreeJournal } from '../journal/tree-journal.js';
import type { TreeRecord } from '../journal/tree-records.js';
import { DiskLog } from './disk-log.js';

/** What a node's records take on the disk beside its data, with the longest name. */
const NODE_BYTES = 768;

/** The share of the disk that files may fill. The rest is where the log grows between two rewrites. */
const USABLE_SHARE = 7 / 8;

/** Stands in for RTEMS's RFS: an IMFS whose changes are logged on the disk, in a format that is not RFS's. */
export class RfsVolume extends Imfs {
  private readonly log: DiskLog;
  private readonly journal: TreeJournal;

  constructor(
    clock: Clock,
    private readonly disk: Disk,
    memory: Space,
  ) {
    disk.requireUnmounted();
    const log = new DiskLog(disk);
    super(
      clock,
      emptyImage(),
      new Space(memory, { bytes: Math.floor(log.capacity * USABLE_SHARE), bytesPerNode: NODE_BYTES }),
    );
    this.log = log;
    this.journal = new TreeJournal(this);
    try {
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
    disk.mounted = true;
  }

  override unmount(): void {
    super.unmount();
    this.disk.mounted = false;
  }

  /** While the files are few, the log is rewritten early, as long as the new one still fits beside the old. */
  private makeRoom(change: Change): void {
    const { log, space } = this;
    const needed =
      2 * NODE_BYTES + (change.kind === 'write' ? change.data.length : (change.node.target?.length ?? 0));
    const snapshotBytes = NODE_BYTES + space.usedBytes / USABLE_SHARE;
    const spare = snapshotBytes < log.capacity / 3 ? snapshotBytes + needed : 0;
    if (log.freeBytes < needed + spare) log.rewrite(() => this.journal.snapshot());
  }
}
