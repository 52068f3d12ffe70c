import { runScript } from '../../src/schedsim/script.js';
import type { SimulatorSetup } from '../../src/schedsim/simulator.js';

/** The output of a script, with a failure as its last line. Commands are separated by semicolons. */
export async function simulate(script: string, setup: SimulatorSetup = {}): Promise<string[]> {
  const output: string[] = [];
  for await (const item of runScript({ file: 'test.scen', lines: script.split(/; */) }, setup)) {
    output.push(typeof item === 'string' ? item : item.message);
  }
  return output;
}

/** Who executes on each processor at each `cpus`, such as `A -`. A dash is an idle task. */
export async function seating(script: string, setup: SimulatorSetup = {}): Promise<string[]> {
  const names = new Map<string, string>();
  const seatings: string[][] = [];
  for (const line of await simulate(script, setup)) {
    const [, name, id] = /^Task \((.*)\) created: id=(\w+)/.exec(line) ?? [];
    const [, executing] = /^ {2}CPU \d+: (\w+) @/.exec(line) ?? [];
    if (name) names.set(id, name);
    else if (executing) seatings.at(-1)?.push(names.get(executing) ?? '-');
    else if (line === '=== CPU Status') seatings.push([]);
    else if (line.startsWith('test.scen:')) throw new Error(line);
  }
  return seatings.map((seats) => seats.join(' '));
}
