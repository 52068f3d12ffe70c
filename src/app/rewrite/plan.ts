// Lays out a function so that it can be entered again in the middle.
//
// WebAssembly can only branch forward out of a block, or back to the start of a loop. But a block may as well
// begin earlier. So each *region* (a loop, or the whole function) opens all its blocks at its start, with one
// more for each call and inner loop, and one branch table there reaches every place at which it can be left.
import type { Body, Instruction } from '../wasm/decode.js';
import { op } from '../wasm/opcodes.js';
import type { Label } from './emitter.js';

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
  /** Where in the code each site is. */
  readonly siteOffsets: readonly number[];
}

export function planFunction(
  body: Body,
  maySuspend: (call: Instruction) => boolean,
  isObserved: (instruction: Instruction) => boolean,
): Plan {
  const whole: Region = { labels: [], firstSite: 0, ways: [] };
  const loops = new Map<Instruction, Region>();
  const calls = new Map<Instruction, Site>();
  const observations = new Map<Instruction, Site>();
  const siteOffsets = [body.offset];
  const regions = [whole];
  const open: Instruction[] = [];

  const addSite = (instruction: Instruction, label: Label): void => {
    siteOffsets.push(instruction.offset);
    regions[regions.length - 1].labels.push(label);
    regions.forEach((region, depth) => region.ways.push(regions[depth + 1] ?? label));
  };
  const addSiteTo = (sites: Map<Instruction, Site>, instruction: Instruction): void => {
    const site = { number: siteOffsets.length };
    sites.set(instruction, site);
    addSite(instruction, site);
  };

  for (const instruction of body.instructions) {
    const { opcode } = instruction;
    if (isObserved(instruction)) addSiteTo(observations, instruction);
    if (opcode === op.block) open.push(instruction);
    else if (opcode === op.loop) {
      const region = { labels: [], firstSite: siteOffsets.length, ways: [] };
      addSite(instruction, region);
      loops.set(instruction, region);
      regions.push(region);
      open.push(instruction);
    } else if (opcode === op.end) {
      const opening = open.pop();
      if (opening?.opcode === op.loop) regions.pop();
      else if (opening) regions[regions.length - 1].labels.push(opening);
    } else if (opcode === op.callIndirect || (opcode === op.call && maySuspend(instruction))) {
      addSiteTo(calls, instruction);
    }
  }
  return { whole, loops, calls, observations, siteOffsets };
}
