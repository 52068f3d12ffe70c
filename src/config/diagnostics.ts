import { formatPosition, type SourcePosition } from '../base/errors.js';
import { printable } from '../base/text.js';

export type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic {
  readonly severity: Severity;
  readonly position: SourcePosition;
  readonly message: string;
  /** The options it is about. */
  readonly options: readonly string[];
  /** It is about building for a real board, so a boot does not repeat it. */
  readonly boardOnly?: boolean;
  /** RTEMS would not build or start the file as it is, though a target boots with it. */
  readonly stopsRtems?: boolean;
}

/** A line of a file, and the name that it defines if it defines one. */
export interface Subject {
  readonly position: SourcePosition;
  readonly name?: string;
}

export const COMMAND_LINE: SourcePosition = { file: '<command line>' };

export function formatDiagnostic({ position, severity, message }: Diagnostic): string {
  return printable(`${formatPosition(position)}: ${severity}: ${message}`);
}

export class Diagnostics {
  readonly all: Diagnostic[] = [];

  error(subject: Subject, message: string, ...related: Subject[]): void {
    this.all.push(diagnostic('error', message, [subject, ...related]));
  }

  warn(subject: Subject, message: string): void {
    this.all.push(diagnostic('warning', message, [subject]));
  }

  warnForBoard(subject: Subject, message: string, stopsRtems = false): void {
    this.all.push({ ...diagnostic('warning', message, [subject]), boardOnly: true, stopsRtems });
  }

  note(subject: Subject, message: string): void {
    this.all.push(diagnostic('note', message, [subject]));
  }
}

function diagnostic(severity: Severity, message: string, subjects: Subject[]): Diagnostic {
  const options = subjects.flatMap(({ name }) => name ?? []);
  return { severity, message, options, position: subjects[0].position };
}

export function withSeverity(diagnostics: readonly Diagnostic[], severity: Severity): Diagnostic[] {
  return diagnostics.filter((each) => each.severity === severity);
}

/** For a check, whose verdict is RTEMS's. */
export function asRtemsWould(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.stopsRtems ? { ...diagnostic, severity: 'error' } : diagnostic;
}
