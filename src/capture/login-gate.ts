import { limits } from '../base/limits.js';
import { PASSWORD_BYTES } from '../shell/login/passwords.js';
import type { Session } from '../shell/session.js';

const LINE = /^(?:[^\r\n]*(?:\r[\n\0]?|\n))/;
const CTRL_D = '\x04';
const ESCAPE_SEQUENCE = /\x1b(?:\[[ -?]*[@-~]|O?[ -~])?/g;
/** What a capture holds for any password. */
const PLACEHOLDER = '*\r';

/** The password that a line gives, once its backspaces have done their work. */
function edited(line: string): string {
  const characters: string[] = [];
  for (const key of Buffer.from(line, 'latin1').toString().replace(ESCAPE_SEQUENCE, '')) {
    if (key === '\b' || key === '\x7f') characters.pop();
    else if (/[^\0-\x08\n-\x1f\x80-\x9f]/.test(key)) characters.push(key);
  }
  return characters.join('').slice(0, PASSWORD_BYTES);
}

/**
 * Keeps passwords out of a capture. A client may type ahead, so until its shell has started, keys are let
 * through a line at a time and only when asked for. Then it is known which line is a password. Each
 * character of a text here is a byte.
 */
export class LoginGate {
  private held = '';
  private afterCr = false;
  private hasEnded = false;

  constructor(
    private readonly session: Session,
    private readonly outlet: {
      /** `noted` is what the capture gets. */
      keys(bytes: Buffer, noted: string): void;
      end(): void;
    },
  ) {}

  get isEmpty(): boolean {
    return this.held === '' && !this.hasEnded;
  }

  /** Keys beyond the limit are lost, as on a serial line. No login is that long. */
  add(bytes: Buffer): void {
    if (this.held.length < limits.pendingInputBytes) this.held += bytes.toString('latin1');
  }

  end(): void {
    this.hasEnded = true;
  }

  clear(): void {
    this.held = '';
  }

  /** Lets through what may pass now. */
  open(): void {
    const { terminal, dialogue } = this.session;
    while (this.held !== '' && this.session.isOpen) {
      if (this.afterCr) this.held = this.held.replace(/^[\n\0]/, '');
      this.afterCr = false;
      if (dialogue.isUnderWay && !terminal.readsSecret) this.pass(this.held);
      else if (!terminal.awaitsKey) return;
      else if (!terminal.readsSecret) this.pass(LINE.exec(this.held)?.[0] ?? this.held);
      else if (!this.passPassword()) break;
    }
    if (!this.hasEnded) return;
    [this.hasEnded, this.held] = [false, ''];
    this.outlet.end();
  }

  /** False until its line is whole. */
  private passPassword(): boolean {
    const line = this.held.startsWith(CTRL_D) ? CTRL_D : LINE.exec(this.held)?.[0];
    if (line === CTRL_D) this.pass(line);
    else if (line !== undefined) this.pass(line, Buffer.from(`${edited(line)}\r`), PLACEHOLDER);
    return line !== undefined;
  }

  private pass(taken: string, bytes = Buffer.from(taken, 'latin1'), noted = taken): void {
    this.held = this.held.slice(taken.length);
    this.afterCr = taken.endsWith('\r');
    if (taken !== '') this.outlet.keys(bytes, noted);
  }
}
