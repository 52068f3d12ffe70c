import { UserError } from '../base/errors.js';
import { type Configuration, unlimitedConfiguration } from './configuration.js';

export interface ConfigurationSource {
  /** A C file, a header or a configuration.ini. */
  readonly file?: string;
  /** `NAME` or `NAME=VALUE`, as after `-D`. */
  readonly defines?: readonly string[];
  readonly includeDirs?: readonly string[];
}

/** Fails with the configuration's errors. Its warnings go to `warn`, a line each. */
export async function loadConfiguration(
  source: ConfigurationSource,
  warn?: (line: string) => void,
): Promise<Configuration> {
  if (source.file === undefined && !source.defines?.length) return unlimitedConfiguration;
  warn?.('configuration files are not read yet');
  return Promise.reject(new UserError('--config and -D are not implemented yet', 2));
}
