/** What an application did that would halt a board. Whoever throws one halts the application. */
export class Fault extends Error {
  constructor(
    message: string,
    /** More for the report, after the backtrace: where a block was allocated, say. */
    readonly notes: readonly string[] = [],
  ) {
    super(message);
  }
}

/** Leaves the C that is running, after the application has ended. */
export class Halted extends Error {}
