import { plural } from '../base/format.js';
import { printable } from '../base/text.js';
import { type Application, readApplication } from '../config/application.js';
import { asRtemsWould, type Diagnostic, formatDiagnostic, withSeverity } from '../config/diagnostics.js';
import { formatHeader } from '../config/header.js';
import { formatIni } from '../config/ini.js';
import { showAsJson, showAsText } from '../config/show.js';

export interface ConfigOptions {
  readonly define: string[];
  readonly include: string[];
  readonly json?: boolean;
  readonly ini?: boolean;
  readonly verbose?: boolean;
}

function print(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  stream.write(lines.map((line) => `${line}\n`).join(''));
}

/** Notes come first and errors last, where they stay on the screen. */
function printCheck(file: string, diagnostics: readonly Diagnostic[], verbose = false): void {
  const [notes, warnings, errors] = (['note', 'warning', 'error'] as const).map((severity) =>
    withSeverity(diagnostics, severity).map(formatDiagnostic),
  );
  const counts = [
    ...(errors.length > 0 ? [plural(errors.length, 'error')] : []),
    ...(warnings.length > 0 ? [plural(warnings.length, 'warning')] : []),
  ];
  print(process.stdout, [...(verbose ? notes : []), ...warnings, ...errors]);
  print(process.stderr, [counts.join(' and ') || `${printable(file)} is fine`]);
}

function converted(action: 'show' | 'header', application: Application, options: ConfigOptions): string {
  if (action === 'header') return formatHeader(application.settings);
  return options.ini ? formatIni(application.settings.changes()) : `${showAsText(application).join('\n')}\n`;
}

/** `virtems config`. Gives the exit status. */
export async function config(
  action: 'check' | 'show' | 'header' | 'edit',
  file: string,
  options: ConfigOptions,
): Promise<number> {
  const source = { file, defines: options.define, includeDirs: options.include };
  if (action === 'edit') {
    const { editConfiguration } = await import('../console/editor/index.js');
    await editConfiguration(source);
    return 0;
  }
  const read = readApplication(source);
  const application =
    action === 'check' ? { ...read, diagnostics: read.diagnostics.map(asRtemsWould) } : read;
  const { diagnostics } = application;
  const failed = withSeverity(diagnostics, 'error').length > 0;
  if (options.json && action !== 'header') {
    print(process.stdout, [showAsJson(application)]);
  } else if (action === 'check') {
    printCheck(file, diagnostics, options.verbose);
  } else {
    print(process.stderr, diagnostics.filter(({ severity }) => severity !== 'note').map(formatDiagnostic));
    // A file made from a faulty configuration would hide the fault.
    const makesFile = action === 'header' || options.ini;
    if (!(failed && makesFile)) process.stdout.write(converted(action, application, options));
  }
  return failed ? 1 : 0;
}
