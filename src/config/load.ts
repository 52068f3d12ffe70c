import { VerbatimError } from '../base/errors.js';
import { type Configuration, unlimitedConfiguration } from './configuration.js';
import { formatDiagnostic, withSeverity } from './diagnostics.js';
import type { ConfigurationSource } from './source.js';

/** Fails with the configuration's errors. Its warnings go to `warn`, a line each. */
export async function loadConfiguration(
  source: ConfigurationSource,
  warn?: (line: string) => void,
): Promise<Configuration> {
  if (source.file === undefined && !source.defines?.length) return unlimitedConfiguration;
  const { readApplication } = await import('./application.js');
  const { configuration, diagnostics } = readApplication(source);
  for (const warning of withSeverity(diagnostics, 'warning')) {
    if (!warning.boardOnly) warn?.(formatDiagnostic(warning));
  }
  const errors = withSeverity(diagnostics, 'error');
  if (errors.length > 0) throw new VerbatimError(errors.map(formatDiagnostic).join('\n'), 2);
  return configuration;
}
