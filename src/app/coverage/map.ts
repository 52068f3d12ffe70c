// What the counters of one compiled file stand for. Each file adds a line of JSON to one section.

export const COVERAGE_SECTION = 'virtems.coverage';
export const COVERAGE_FORMAT = 1;
export const COUNTER_BYTES = 8;

export interface FileMap {
  readonly lines: [line: number, counter: number][];
  readonly functions: [line: number, counter: number, name: string][];
  /** How often a condition was tested, and how often it held. */
  readonly branches: [line: number, tested: number, held: number][];
}

export interface CoverageMap {
  readonly format: number;
  /** The name of the array of counters. */
  readonly symbol: string;
  /** By path. */
  readonly files: Record<string, FileMap>;
}
