import { type Configuration, unlimitedConfiguration } from '../../config/configuration.js';
import type { BuiltApplication } from '../built.js';

/** What the program's `<rtems/confdefs.h>` block says. */
export function readConfiguration(_built: BuiltApplication, _warn: (message: string) => void): Configuration {
  return unlimitedConfiguration;
}
