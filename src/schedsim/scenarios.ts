import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../base/errors.js';
import { onHostFile, readHostText } from '../base/host-files.js';
import { splitLines } from '../base/text.js';
import { diffLines } from '../base/diff.js';
import { runScript, VERBOSE_HEADING } from './script.js';
import type { SimulatorSetup } from './simulator.js';

/** A run that has said this much more than expected has failed, however long it would go on. */
const SURPLUS_LINES = 1000;

export function findScenarios(folder: string): string[] {
  const names = onHostFile(folder, () => fs.readdirSync(folder)).filter((name) => name.endsWith('.scen'));
  if (names.length === 0) throw new InputError({ file: folder }, 'holds no .scen file');
  return names.sort().map((name) => path.join(folder, name));
}

/** Editors and web pages change the blanks at the ends of lines and of files, so those do not count. */
function trimmed(lines: readonly string[]): string[] {
  return lines.map((line) => line.trim()).slice(0, lines.findLastIndex((line) => line.trim() !== '') + 1);
}

/** How a scenario's output differs from the .expected file beside it. Nothing means that it passed. */
export async function checkScenario(file: string, setup: SimulatorSetup): Promise<string[]> {
  try {
    const expected = splitLines(readHostText(file.replace(/\.scen$/, '.expected')));
    const verbose = expected[0]?.startsWith(VERBOSE_HEADING);
    const script = { file: path.basename(file), lines: splitLines(readHostText(file)) };
    const actual: string[] = [];
    for await (const item of runScript(script, { ...setup, verbose })) {
      if (actual.push(typeof item === 'string' ? item : item.message) > expected.length + SURPLUS_LINES)
        break;
    }
    return diffLines(trimmed(expected), trimmed(actual));
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}
