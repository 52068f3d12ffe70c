import path from 'node:path';
import { readApplication } from '../../src/config/application.js';
import { formatDiagnostic } from '../../src/config/diagnostics.js';
import { scratch } from '../support/programs.js';

interface Surroundings {
  readonly name?: string;
  readonly files?: Record<string, string>;
  readonly defines?: string[];
  readonly includeDirs?: string[];
}

/** Reads a file with this content. `problems` are its errors and warnings, with paths from its folder. */
export function read(content: string | Uint8Array, surroundings: Surroundings = {}) {
  const { name = 'init.c', files, defines, includeDirs = [] } = surroundings;
  const folder = scratch({ ...files, [name]: content });
  const application = readApplication({
    file: path.join(folder, name),
    defines,
    includeDirs: includeDirs.map((dir) => path.join(folder, dir)),
  });
  const problems = application.diagnostics
    .filter(({ severity }) => severity !== 'note')
    .map((diagnostic) => formatDiagnostic(diagnostic).replaceAll(`${folder}/`, ''));
  return { ...application, problems, tasks: application.configuration.maximums.tasks.count };
}

/** `#define` lines for options, without their prefix. */
export function defines(...options: string[]): string {
  return options.map((option) => `#define CONFIGURE_${option}\n`).join('');
}
