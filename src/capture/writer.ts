import fs from 'node:fs';
import { hostErrorText, onHostFile } from '../base/host-files.js';
import { type Event, type Header, packMoves } from './format.js';

const MOVES_PER_LINE = 16 * 1024;
/** How much of a target's running by itself a kill can lose. */
const LAZY_WRITE_MS = 100;
/** It holds all that people have typed. */
const OWNER_ONLY = 0o600;

/** Appends whole lines, so that what a kill leaves is a shorter capture. */
export class CaptureWriter {
  private descriptor?: number;
  private moves = '';
  private unwritten = '';
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly file: string,
    header: Header,
    private readonly warn: (message: string) => void,
  ) {
    this.descriptor = onHostFile(file, () => fs.openSync(file, 'w', OWNER_ONLY));
    this.unwritten = `${JSON.stringify(header)}\n`;
    this.write();
  }

  move(text: string): void {
    if ((this.moves += text).length >= MOVES_PER_LINE) this.write();
    else this.writeSoon();
  }

  event(event: Event): void {
    this.endMoves();
    this.unwritten += `${JSON.stringify(event)}\n`;
    this.writeSoon();
  }

  write(): void {
    this.endMoves();
    const { descriptor, unwritten } = this;
    this.unwritten = '';
    try {
      if (descriptor !== undefined && unwritten !== '') fs.appendFileSync(descriptor, unwritten);
    } catch (error) {
      this.release();
      this.warn(`${this.file}: the capture ends here: ${hostErrorText(error)}`);
    }
  }

  close(): void {
    this.write();
    this.release();
  }

  private release(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private endMoves(): void {
    if (this.moves !== '') this.unwritten += `"${packMoves(this.moves)}"\n`;
    this.moves = '';
  }

  private writeSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.write();
    }, LAZY_WRITE_MS).unref();
  }
}
