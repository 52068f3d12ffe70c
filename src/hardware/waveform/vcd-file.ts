import fs from 'node:fs';
import { onHostFile } from '../../base/host-files.js';
import type { PinState } from '../pins/pin.js';
import type { SignalDeclaration, WaveSink } from './sink.js';

const CHUNK_BYTES = 64 * 1024;

/** Coarsest first. sigrok makes a sample of every step, so each finer scale takes it ten times as long. */
const TIMESCALES = [
  { stepNs: 1000, text: '1 us' },
  { stepNs: 100, text: '100 ns' },
  { stepNs: 10, text: '10 ns' },
  { stepNs: 1, text: '1 ns' },
] as const;
const FINEST = TIMESCALES[3];

type Timescale = (typeof TIMESCALES)[number];

interface Variable {
  readonly code: string;
  readonly name: string;
  readonly initial: PinState;
  state: PinState;
  wanted: boolean;
}

function header(variables: readonly Variable[], timescale: Timescale): string {
  return [
    '$version virtems $end',
    `$timescale ${timescale.text} $end`,
    '$scope module board $end',
    ...variables.map(({ code, name }) => `$var wire 1 ${code} ${name} $end`),
    '$upscope $end',
    '$enddefinitions $end',
    '#0',
    '$dumpvars',
    ...variables.map(({ code, initial }) => `${initial}${code}`),
    '$end\n',
  ].join('\n');
}

/** Reads from `position` on, in pieces that end with a line. */
function* readLines(descriptor: number, position: number): Iterable<string> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    const count = fs.readSync(descriptor, buffer, 0, CHUNK_BYTES, position);
    const end = buffer.subarray(0, count).lastIndexOf('\n') + 1;
    if (end === 0) return;
    yield buffer.toString('latin1', 0, end);
    position += end;
  }
}

/**
 * A Value Change Dump on the host. It streams in nanoseconds, because the fastest bus is not known
 * until the end. Closing it rewrites it with the coarsest timescale that loses nothing, and without
 * the pins that never changed.
 */
export class VcdFile implements WaveSink {
  endNs = 0;
  private readonly descriptor: number;
  private readonly variables: Variable[] = [];
  private readonly ids = new Map<string, number>();
  private readonly names = new Set<string>();
  private resolutionNs = Infinity;
  private headerBytes = 0;
  private unwritten = '';
  private closed = false;
  /** A full disk must not stop the target, so the error waits for `close`. */
  private failure?: unknown;

  constructor(private readonly file: string) {
    this.descriptor = onHostFile(file, () => fs.openSync(file, 'w'));
  }

  declare({ key, name, initial, optional }: SignalDeclaration): number {
    const known = this.ids.get(key);
    if (known !== undefined) {
      this.change(this.endNs, known, initial);
      return known;
    }
    const id = this.variables.length;
    const code = id.toString(36);
    this.variables.push({ code, name: this.uniqueName(name), initial, state: initial, wanted: !optional });
    this.ids.set(key, id);
    return id;
  }

  change(timeNs: number, id: number, state: PinState): void {
    const variable = this.variables[id];
    if (variable.state === state) return;
    variable.state = state;
    variable.wanted = true;
    this.moveTo(timeNs);
    this.unwritten += `${state}${variable.code}\n`;
    if (this.unwritten.length >= CHUNK_BYTES) this.flush();
  }

  needResolution(stepNs: number): void {
    this.resolutionNs = Math.min(this.resolutionNs, stepNs);
  }

  moveTo(timeNs: number): void {
    if (timeNs <= this.endNs) return;
    this.endNs = Math.ceil(timeNs);
    this.unwritten += `#${this.endNs}\n`;
  }

  flush(): void {
    let text = this.unwritten;
    this.unwritten = '';
    if (this.headerBytes === 0) {
      const head = header(this.variables, FINEST);
      this.headerBytes = head.length;
      text = head + text;
    }
    if (text === '' || this.closed || this.failure) return;
    try {
      fs.writeFileSync(this.descriptor, text);
    } catch (error) {
      this.failure = error;
    }
  }

  close(): void {
    if (this.closed) return;
    const timescale = TIMESCALES.find(({ stepNs }) => stepNs <= this.resolutionNs) ?? FINEST;
    // A reader shows a level only once a later time follows it.
    this.moveTo(this.endNs + timescale.stepNs);
    this.flush();
    this.closed = true;
    onHostFile(this.file, () => {
      const isPipe = !fs.fstatSync(this.descriptor).isFile();
      fs.closeSync(this.descriptor);
      if (this.failure) throw this.failure;
      if (!isPipe) this.rewrite(timescale);
    });
  }

  /** A name from a device tree may hold spaces, or words that mean something in a VCD. */
  private uniqueName(wanted: string): string {
    const base = wanted.replace(/\W/g, '_');
    let name = base;
    for (let suffix = 2; this.names.has(name); suffix++) name = `${base}_${suffix}`;
    this.names.add(name);
    return name;
  }

  private rewrite(timescale: Timescale): void {
    const destination = fs.realpathSync(this.file);
    const temporary = `${destination}.${process.pid}.tmp`;
    const input = fs.openSync(destination, 'r');
    try {
      const wanted = this.variables.filter((variable) => variable.wanted);
      fs.writeFileSync(temporary, header(wanted, timescale), { mode: fs.fstatSync(input).mode });
      let lastStep = 0;
      const rescale = (_line: string, timeNs: string): string => {
        const step = Math.floor(Number(timeNs) / timescale.stepNs);
        return step === lastStep ? '' : `#${(lastStep = step)}\n`;
      };
      for (const lines of readLines(input, this.headerBytes)) {
        fs.appendFileSync(temporary, lines.replace(/#(\d+)\n/g, rescale));
      }
      fs.renameSync(temporary, destination);
    } finally {
      fs.closeSync(input);
      fs.rmSync(temporary, { force: true });
    }
  }
}
