/** A failure that is not a bug: its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  /** Advice that only a person at a terminal is shown, so that scripts and transcripts do not depend on it. */
  declare hint?: string;

  constructor(
    message: string,
    /** The exit status of a command that fails with it. */
    readonly status: number = 1,
  ) {
    super(message);
  }

  withHint(hint: string | undefined): this {
    if (hint !== undefined) this.hint = hint;
    return this;
  }
}

/** A failure whose message is the whole line: the shell does not put the command's name before it. */
export class VerbatimError extends UserError {}

export interface SourcePosition {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export function formatPosition({ file, line, column }: SourcePosition): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** A fault in a file that the user brought. */
export class InputError extends UserError {
  constructor(
    readonly position: SourcePosition,
    readonly reason: string,
  ) {
    super(`${formatPosition(position)}: ${reason}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
