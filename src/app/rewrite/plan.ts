// Lays out a function so that it can be entered again in the middle.
//
// WebAssembly can only branch forward out of a block, or back to the start of a loop. But a block may as well
// begin earlier. So each *region* (a loop, or the whole function) opens all its blocks at its start, with one
// more for each call and inner loop, and one branch table there reaches every place at which it can be left.
import type { Body, Instruction } from '../wasm/decode.js';
import { op } from '../wasm/opcodes.js';
import type { Label } from './emitter.js';
import { siteKinds } from './layout.js';

export interface Region {
  /** In the order in which they end. */
  readonly labels: Label[];
  /** The number of its own check for fuel. The sites inside it follow. */
  readonly firstSite: number;
  /** The way to each site inside it. */
  readonly ways: Label[];
}

/** A place at which a thread can be suspended. */
export interface Site extends Label {
  /** From 0 in each function. */
  readonly number: number;
}

export interface Plan {
  readonly whole: Region;
  /** Each loop's region. It is also the label just before that loop. */
  readonly loops: ReadonlyMap<Instruction, Region>;
  readonly calls: ReadonlyMap<Instruction, Site>;
  readonly observations: ReadonlyMap<Instruction, Site>;
  readonly stops: ReadonlyMap<Instruction, Site>;
  /** Where in the code each site is, and what it is for. */
  readonly siteOffsets: readonly number[];
  readonly kinds: readonly number[];
}

export function planFunction(
  body: Body,
  maySuspend: (call: Instruction) => boolean,
  isObserved: (instruction: Instruction) => boolean,
  isStop: (instruction: Instruction) => boolean,
): Plan {
  const whole: Region = { labels: [], firstSite: 0, ways: [] };
  const loops = new Map<Instruction, Region>();
  const calls = new Map<Instruction, Site>();
  const observations = new Map<Instruction, Site>();
  const stops = new Map<Instruction, Site>();
  const siteOffsets = [body.offset];
  const kinds: number[] = [siteKinds.region];
  const regions = [whole];
  const open: Instruction[] = [];

  const addSite = (instruction: Instruction, label: Label, kind: number): void => {
    kinds.push(kind);
    siteOffsets.push(instruction.offset);
    regions[regions.length - 1].labels.push(label);
    regions.forEach((region, depth) => region.ways.push(regions[depth + 1] ?? label));
  };
  const addSiteTo = (sites: Map<Instruction, Site>, instruction: Instruction, kind: number): void => {
    const site = { number: siteOffsets.length };
    sites.set(instruction, site);
    addSite(instruction, site, kind);
  };

  for (const instruction of body.instructions) {
    const { opcode } = instruction;
    if (isStop(instruction)) addSiteTo(stops, instruction, siteKinds.stop);
    if (isObserved(instruction)) addSiteTo(observations, instruction, siteKinds.observation);
    if (opcode === op.block) open.push(instruction);
    else if (opcode === op.loop) {
      const region = { labels: [], firstSite: siteOffsets.length, ways: [] };
      addSite(instruction, region, siteKinds.region);
      loops.set(instruction, region);
      regions.push(region);
      open.push(instruction);
    } else if (opcode === op.end) {
      const opening = open.pop();
      if (opening?.opcode === op.loop) regions.pop();
      else if (opening) regions[regions.length - 1].labels.push(opening);
    } else if (opcode === op.callIndirect || (opcode === op.call && maySuspend(instruction))) {
      addSiteTo(calls, instruction, siteKinds.call);
    }
  }
  return { whole, loops, calls, observations, stops, siteOffsets, kinds };
}
