// `--coverage`: sums the counters of every boot, and writes them as lcov.
import path from 'node:path';
import type { Emitter } from '../../base/emitter.js';
import { InputError } from '../../base/errors.js';
import { writeHostFileAtomically } from '../../base/host-files.js';
import type { Application } from '../application.js';
import type { Program } from '../program.js';
import { COUNTER_BYTES, COVERAGE_FORMAT, COVERAGE_SECTION, type CoverageMap, type FileMap } from './map.js';

function addTo<Key>(sums: Map<Key, number>, key: Key, count: number): void {
  sums.set(key, (sums.get(key) ?? 0) + count);
}

class FileSums {
  private readonly lines = new Map<number, number>();
  private readonly functions = new Map<string, number>();
  private readonly functionLines = new Map<string, number>();
  /** By line: each condition's count of holding, and then of failing. */
  private readonly branches = new Map<number, number[]>();

  add({ lines, functions, branches }: FileMap, countOf: (counter: number) => number): void {
    // A line may have several stretches, and has run as often as the busiest.
    const most = new Map<number, number>();
    for (const [line, counter] of lines) most.set(line, Math.max(most.get(line) ?? 0, countOf(counter)));
    for (const [line, count] of most) addTo(this.lines, line, count);
    for (const [line, counter, name] of functions) {
      this.functionLines.set(name, line);
      addTo(this.functions, name, countOf(counter));
    }
    const seen = new Map<number, number>();
    for (const [line, tested, held] of branches) {
      const ways = this.branches.get(line) ?? [];
      const index = seen.get(line) ?? 0;
      ways[index] = (ways[index] ?? 0) + countOf(held);
      ways[index + 1] = (ways[index + 1] ?? 0) + countOf(tested) - countOf(held);
      this.branches.set(line, ways);
      seen.set(line, index + 2);
    }
  }

  asLcov(): string[] {
    const byLine = <Value>(map: Map<number, Value>): [number, Value][] => [...map].sort(([a], [b]) => a - b);
    const totals = (kind: string, counts: number[]): string[] => [
      `${kind}F:${counts.length}`,
      `${kind}H:${counts.filter(Boolean).length}`,
    ];
    const branches = byLine(this.branches).flatMap(([line, ways]) =>
      // lcov writes a dash for both ways of a condition that was never tested.
      ways.map(
        (count, way) => `BRDA:${line},${way >> 1},${way & 1},${count + ways[way ^ 1] > 0 ? count : '-'}`,
      ),
    );
    return [
      ...Array.from(this.functionLines, ([name, line]) => `FN:${line},${name}`),
      ...Array.from(this.functions, ([name, count]) => `FNDA:${count},${name}`),
      ...totals('FN', [...this.functions.values()]),
      ...branches,
      ...totals('BR', [...this.branches.values()].flat()),
      ...byLine(this.lines).map(([line, count]) => `DA:${line},${count}`),
      ...totals('L', [...this.lines.values()]),
    ];
  }
}

/** By the report's path, then by source file. All the targets of a process that name one report add to it. */
const reports = new Map<string, Map<string, FileSums>>();

function mapsOf({ name, built }: Program): CoverageMap[] {
  const text = Buffer.from(built.module.content(COVERAGE_SECTION) ?? []).toString();
  const maps = text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line) as CoverageMap);
  if (maps.length === 0 || maps.some(({ format }) => format !== COVERAGE_FORMAT))
    throw new InputError({ file: name }, 'it has no counters; build it with --coverage');
  return maps;
}

function harvest({ program, instance }: Application, report: Map<string, FileSums>): void {
  const ram = new DataView(instance.ram.buffer, instance.ram.byteOffset, instance.ram.length);
  for (const { symbol, files } of mapsOf(program)) {
    const address = program.addressOf(symbol);
    if (address === undefined) continue;
    const start = address - program.image.ram.base;
    const countOf = (counter: number): number =>
      Number(ram.getBigUint64(start + counter * COUNTER_BYTES, true));
    for (const [file, map] of Object.entries(files)) {
      const sums = report.get(file) ?? new FileSums();
      report.set(file, sums);
      sums.add(map, countOf);
    }
  }
}

function write(file: string, report: ReadonlyMap<string, FileSums>): void {
  const records = [...report]
    .sort(([a], [b]) => Number(a > b) - Number(a < b))
    .flatMap(([source, sums]) => ['TN:', `SF:${source}`, ...sums.asLcov(), 'end_of_record']);
  writeHostFileAtomically(file, records.map((line) => `${line}\n`).join(''));
}

/** Fails at once if the program has no counters, or the file cannot be written. */
export function collectCoverage(program: Program, starting: Emitter<Application>, file: string): void {
  mapsOf(program);
  const location = path.resolve(file);
  const report = reports.get(location) ?? new Map<string, FileSums>();
  reports.set(location, report);
  write(location, report);
  starting.on((app) => {
    const stop = app.shells.machine.halting.on(() => {
      stop();
      harvest(app, report);
      write(location, report);
    });
  });
}
