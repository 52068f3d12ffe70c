/** Where a configuration is read from. */
export interface ConfigurationSource {
  /** A C file, a header or a configuration.ini. */
  readonly file?: string;
  /** `NAME` or `NAME=VALUE`, as after `-D`. */
  readonly defines?: readonly string[];
  readonly includeDirs?: readonly string[];
}
