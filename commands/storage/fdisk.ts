import { hex } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { UINT32_MAX } from '../../src/base/numbers.js';
import type { Disk } from '../../src/fs/disk.js';
import type { FileContext } from '../../src/fs/file-context.js';
import {
  MAX_PARTITIONS,
  type Partition,
  planPartitions,
  readPartitions,
  type Share,
  writePartitions,
} from '../../src/fs/partitions.js';
import { diskForVolume } from '../../src/fs/volume-types.js';
import { failed, type Outcome, type Status } from '../../src/kernel/status.js';
import type { Command } from '../../src/shell/command.js';
import { failureOf, posixError } from '../files/failures.js';
import { stockFailure } from '../stock.js';

const USAGE = 'DISK [TYPE WEIGHT...]... [write] [mbr dos|nodos]';
const RULE = `${'-'.repeat(12)}+${'-'.repeat(12)}+${'-'.repeat(53)}`;

const typesByWord = new Map([
  ['fat12', 0x01],
  ['fat16', 0x04],
  ['fat32', 0x0b],
  ['data', 0xda],
]);

const typeTitles = new Map([
  [0x01, 'FAT 12'],
  [0x04, 'FAT 16'],
  [0x0b, 'FAT 32'],
  [0x0c, 'FAT 32 LBA'],
  [0x0e, 'FAT 16 LBA'],
  [0xda, 'DATA'],
]);

interface Plan {
  readonly shares: Share[];
  writes: boolean;
  dos: boolean;
  format?: 'mbr' | 'gpt';
}

function unexpected(word: string): never {
  throw stockFailure(`error: unexpected option: ${word}`);
}

function typeOf(word: string): number {
  if (!/^(0x)?[\da-f]+$/i.test(word)) return typesByWord.get(word) ?? unexpected(word);
  const type = parseInt(word, 16);
  if (type > 0xff) throw stockFailure(`error: type value out of range: ${word}`);
  return type;
}

/** A word of digits is a weight once there is a type. After the name of a format come only its settings. */
function parsePlan(words: readonly string[]): Plan {
  const plan: Plan = { shares: [], writes: false, dos: true };
  let type: number | undefined;
  for (const word of words.filter(Boolean)) {
    if (word === 'write') plan.writes = true;
    else if (word === 'mbr' || word === 'gpt') plan.format = word;
    else if (plan.format === 'mbr' && /^(no)?dos$/.test(word)) plan.dos = word === 'dos';
    else if (plan.format) unexpected(word);
    else if (type === undefined || !/^\d+$/.test(word)) type = typeOf(word);
    else if (plan.shares.push({ type, weight: Math.min(Number(word), UINT32_MAX) }) > MAX_PARTITIONS)
      throw stockFailure('error: too many partitions');
  }
  return plan;
}

function tableLines(partitions: readonly Partition[]): string[] {
  const rows = partitions.map(({ begin, end, type }) => {
    const title = typeTitles.get(type) ?? `0x${hex(type, 2)}`;
    return ` ${`${begin}`.padStart(10)} | ${`${end - 1}`.padStart(10)} |${title.padStart(52)}`;
  });
  const headings = ' BEGIN      | LAST       | TYPE';
  return ['-'.repeat(RULE.length), `${' '.repeat(32)}PARTITION TABLE`, RULE, headings, RULE, ...rows, RULE];
}

/** The steps of one run of the command. Each fails in RTEMS's words. */
class Partitioner {
  constructor(
    private readonly files: FileContext,
    private readonly path: string,
  ) {}

  /** A disk that cannot be reached is left for the next step to report. */
  *fetch(): Job {
    try {
      yield* diskForVolume(this.files, this.path).fetch();
    } catch (error) {
      posixError(error);
    }
  }

  read(): Partition[] {
    return this.step('read partitions from', readPartitions);
  }

  create({ shares, writes, dos, format }: Plan): Partition[] {
    const partitions = this.step('create partitions for', (disk) =>
      format === 'gpt' ? 'RTEMS_NOT_IMPLEMENTED' : planPartitions(disk, shares, dos),
    );
    if (!writes) return partitions;
    this.step('write partitions to', (disk) => unlessFailed(writePartitions(disk, partitions, dos)));
    return this.read();
  }

  register(): void {
    const { files } = this;
    for (const [index, { begin, end }] of this.read().entries()) {
      this.step('register partitions of', (disk) => {
        const path = files.pathFromRealRoot(`${this.path}${index + 1}`);
        if (end > disk.sectors) return 'RTEMS_INVALID_NUMBER';
        if (path === undefined) return 'RTEMS_UNSATISFIED';
        files.fileSystem.addDevice(path, disk.partition(begin, end), 0o777 & ~files.umask);
        return [];
      });
    }
  }

  /** As in RTEMS, it stops without a word at the first that is not there. */
  unregister(): void {
    this.read().some((_, index) => failureOf(() => this.files.unlink(`${this.path}${index + 1}`)));
  }

  private step(what: string, call: (disk: Disk) => Outcome<Partition[]>): Partition[] {
    let outcome: Outcome<Partition[]> = 'RTEMS_INVALID_NAME';
    const error = failureOf(() => {
      const disk = diskForVolume(this.files, this.path);
      outcome = disk.isPartition ? 'RTEMS_IO_ERROR' : call(disk);
    });
    if (error && error.code !== 'ENXIO') outcome = 'RTEMS_IO_ERROR';
    if (failed(outcome)) throw stockFailure(`error: cannot ${what} '${this.path}': ${outcome}`);
    return outcome;
  }
}

function unlessFailed(status: Status): Outcome<Partition[]> {
  return status === 'RTEMS_SUCCESSFUL' ? [] : status;
}

export const fdisk: Command = {
  name: 'fdisk',
  topic: 'files',
  summary: "show, write or register a disk's partitions",
  usage: 'PATH [WORD...]',
  details: [
    'With PATH alone, it prints the partition table.',
    '',
    '  fdisk PATH register      makes a device for each partition: PATH1, PATH2 and so on',
    '  fdisk PATH unregister    removes those devices',
    '  fdisk PATH TYPE WEIGHT... [TYPE WEIGHT...]... [write] [mbr dos|nodos]',
    '',
    "The last form divides the disk by the weights, and changes it only with 'write'.",
    'TYPE is fat12, fat16, fat32, data, or a code such as 0x83.',
    "Partitions start on tracks of 63 sectors, unless 'mbr nodos' is given.",
  ].join('\n'),
  examples: ['fdisk /dev/rda fat12 1 2 write', 'fdisk /dev/rda register'],
  stock: true,
  raw: true,
  *run(shell, { words: [path, ...words] }) {
    if (path === undefined)
      throw stockFailure(`usage: fdisk DISK [register|unregister]\n       fdisk ${USAGE}`);
    const partitioner = new Partitioner(shell.files, path);
    yield* partitioner.fetch();
    const [word] = words;
    if (words.length !== 1)
      shell.printLines(
        tableLines(word === undefined ? partitioner.read() : partitioner.create(parsePlan(words))),
      );
    else if (word === 'register' || word === 'unregister') partitioner[word]();
    else unexpected(word);
  },
};
