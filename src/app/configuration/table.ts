// Reads the table that <rtems/confdefs/table.h> leaves among a built application's constants.
import { ASSIGN_MANDATORY, nameCharacters } from '../../config/rtems-helpers.js';
import type { SchedulerConfiguration } from '../../config/configuration.js';
import type { Assignment } from '../../config/start-processors.js';
import { limits } from '../../base/limits.js';
import { UINT32_MAX } from '../../base/numbers.js';
import { UserError } from '../../base/errors.js';
import type { BuiltApplication } from '../built.js';

const SYMBOL = '_Virtems_Configuration';
const WORD_BYTES = 4;
const NO_SCHEDULER = UINT32_MAX;

export interface Table {
  readonly options: ReadonlyMap<string, number>;
  readonly schedulers: readonly Omit<SchedulerConfiguration, 'processors'>[];
  readonly assignments: readonly Assignment[] | undefined;
}

export function damaged(what: string): UserError {
  return new UserError(`the application's configuration is damaged (${what}); build it again`, 2);
}

/** The application's memory as it was linked. */
class Constants {
  private readonly segments: readonly { address: number; bytes: Buffer }[];

  constructor({ module }: BuiltApplication) {
    this.segments = module.segments().map(({ address, bytes }) => ({
      address,
      bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    }));
  }

  /** An array of structures that hold nothing but words. */
  rows(address: number, count: number, width: number): number[][] {
    const bytes = this.from(address);
    if (count * width * WORD_BYTES > bytes.length) throw damaged('a table is cut short');
    return Array.from({ length: count }, (_, row) =>
      Array.from({ length: width }, (_, column) => bytes.readUInt32LE((row * width + column) * WORD_BYTES)),
    );
  }

  string(address: number): string {
    const bytes = this.from(address);
    return bytes.toString('utf8', 0, bytes.indexOf(0));
  }

  private from(address: number): Buffer {
    const segment = this.segments.find(
      (each) => address >= each.address && address < each.address + each.bytes.length,
    );
    if (!segment) throw damaged('a pointer leads nowhere');
    return segment.bytes.subarray(address - segment.address);
  }
}

export function readTable(built: BuiltApplication): Table {
  const constants = new Constants(built);
  const [, address = 0] = built.layout.variables.find(([name]) => name === SYMBOL) ?? [];
  const [[optionsAt, optionCount, schedulersAt, schedulerCount, assignmentsAt, algorithmAt]] = constants.rows(
    address,
    1,
    6,
  );
  const options = new Map(
    constants.rows(optionsAt, optionCount, 2).map(([name, value]) => [constants.string(name), value]),
  );
  const processors = Math.min(options.get('MAXIMUM_PROCESSORS') ?? 0, limits.processors);
  return {
    options,
    schedulers: constants.rows(schedulersAt, schedulerCount, 3).map(([algorithm, name, maximumPriority]) => ({
      name: nameCharacters(name),
      algorithm: constants.string(algorithmAt || algorithm).replaceAll('"', ''),
      maximumPriority,
    })),
    assignments:
      assignmentsAt === 0
        ? undefined
        : constants.rows(assignmentsAt, processors, 2).map(([scheduler, attributes]) => ({
            scheduler: scheduler === NO_SCHEDULER ? undefined : scheduler,
            mandatory: (attributes & ASSIGN_MANDATORY) !== 0,
          })),
  };
}
