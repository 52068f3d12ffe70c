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
export class Halted extends Error {
  constructor() {
    // Nobody reads its stack, and taking one is a twentieth of a short run.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super();
    Error.stackTraceLimit = stackTraceLimit;
  }
}
