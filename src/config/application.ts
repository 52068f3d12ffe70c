import { InputError } from '../base/errors.js';
import { spell, splitList } from './c/tokens.js';
import { formClusters } from './clusters.js';
import { checkCompleteness } from './completeness.js';
import { type Configuration, unlimitedConfiguration } from './configuration.js';
import { checkConflicts, noteIdleOptions } from './conflicts.js';
import { Definitions } from './definitions.js';
import { type Diagnostic, Diagnostics } from './diagnostics.js';
import { isIniFile } from './ini.js';
import type { ConfigurationSource } from './source.js';
import { readPlainOptions } from './plain-options.js';
import { resolveSettings } from './resolve.js';
import type { Settings } from './settings.js';
import { sizeWorkspace } from './workspace.js';

/** An application's configuration, read and checked. */
export interface Application {
  readonly settings: Settings;
  /** False when a fault stopped the reading, and the settings are only the defaults. */
  readonly complete: boolean;
  /** By file, and by line within each. */
  readonly diagnostics: readonly Diagnostic[];
  /** Fit to boot only if no diagnostic is an error. */
  readonly configuration: Configuration;
}

const STACK_CHECKER_EXTENSION = 'RTEMS_STACK_CHECKER_EXTENSION';

/** Throws only when the file itself cannot be read. Faults inside it become diagnostics. */
export function readApplication(source: ConfigurationSource): Application {
  const { file } = source;
  const report = new Diagnostics();
  const definitions = new Definitions(report);
  try {
    definitions.read(source);
    const empty = ![...definitions.macros.keys()].some((name) => name.startsWith('CONFIGURE_'));
    if (file !== undefined && empty && !isIniFile(file)) {
      report.warn(
        { position: { file, line: 1 } },
        "no CONFIGURE_* option is defined, so RTEMS's defaults apply",
      );
    }
  } catch (error) {
    if (!(error instanceof InputError) || (error.position.file === file && !error.position.line)) throw error;
    report.error(error, error.reason);
    // Half a file would give a heap of false complaints.
    return { ...check(new Definitions(report), file, report), complete: false };
  }
  return check(definitions, file, report);
}

/** The application that defines each name as its text. A diagnostic's line is the name's place in `texts`. */
export function composeApplication(texts: ReadonlyMap<string, string>, file: string): Application {
  const report = new Diagnostics();
  const definitions = new Definitions(report);
  [...texts].forEach(([name, text], index) => definitions.defineText(name, text, { file, line: index + 1 }));
  return check(definitions, file, report);
}

function check(definitions: Definitions, file: string | undefined, report: Diagnostics): Application {
  const settings = resolveSettings(definitions, file, report);
  const confdefs = definitions.missedHeader ? undefined : definitions.confdefs;
  const isWhole = confdefs !== undefined && definitions.macros.has('CONFIGURE_INIT');
  checkConflicts(settings, isWhole, report);
  if (confdefs) checkCompleteness(settings, confdefs, isWhole, report);
  noteIdleOptions(settings, report);
  const configuration = configure(settings, report);
  const diagnostics = report.all.sort(
    ({ position: a }, { position: b }) =>
      Number(a.file > b.file) - Number(a.file < b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
  return { settings, complete: true, diagnostics, configuration };
}

function configure(settings: Settings, report: Diagnostics): Configuration {
  const plain = readPlainOptions({
    has: (flag) => settings.has(`CONFIGURE_${flag}`),
    number: (name) => settings.number(`CONFIGURE_${name}`),
  });
  // With no file, what RTEMS cannot make unlimited is unlimited too.
  const isFree = (name: string): boolean => settings.file === undefined && !settings.get(`CONFIGURE_${name}`);
  const { userExtensions } = (isFree('MAXIMUM_USER_EXTENSIONS') ? unlimitedConfiguration : plain).maximums;
  const extensions = splitList(settings.get('CONFIGURE_INITIAL_EXTENSIONS')?.tokens ?? [], ',').map(spell);
  return {
    ...plain,
    file: settings.file,
    ...formClusters(settings, report),
    maximums: { ...plain.maximums, userExtensions },
    maximumFileDescriptors: isFree('MAXIMUM_FILE_DESCRIPTORS') ? Infinity : plain.maximumFileDescriptors,
    minimumPosixStackBytes: 2 * plain.minimumTaskStackBytes,
    workspaceBytes: sizeWorkspace(settings, report),
    stackChecker: plain.stackChecker || extensions.includes(STACK_CHECKER_EXTENSION),
    initialExtensions: extensions.filter((name) => name !== STACK_CHECKER_EXTENSION),
  };
}
