import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import tty from 'node:tty';
import { messageOf, UserError } from '../base/errors.js';
import { hostErrorCode, onHostFile } from '../base/host-files.js';
import { toBytes } from '../base/text.js';
import type { ShellService } from '../shell/service.js';
import type { Session } from '../shell/session.js';
import type { Data } from '../shell/streams.js';

interface PtyPair {
  readonly master: number;
  readonly slave: number;
  /** The slave's path. */
  readonly pty: string;
}

/** A pseudo-terminal tells nobody when it has room again, so a full one is tried at this pace and slower. */
const FIRST_RETRY_MS = 1;
const SLOWEST_RETRY_MS = 100;

async function openPtyPair(): Promise<PtyPair> {
  try {
    // node-pty's own `open` reads from the slave, and would take what is meant for the client.
    // Its name is no literal to the compiler, because the package may be missing.
    const module = (await import('node-pty' as string)) as {
      default: { native: { open(columns: number, rows: number): PtyPair } };
    };
    return module.default.native.open(80, 24);
  } catch (error) {
    const reason = messageOf(error).split('\n')[0];
    throw new UserError(
      `--pty needs the optional package node-pty, which is built at install with a C++ compiler: ${reason}`,
    );
  }
}

/** Points the link at the device. Only another link, as a killed run leaves, is replaced. */
function makeLink(link: string, device: string): void {
  onHostFile(link, () => {
    if (fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(link);
    fs.symlinkSync(device, link);
  });
}

/** The board's console on a pseudo-terminal. The slave stays open here, so clients may come and go. */
export class SerialPort {
  private readonly input: tty.ReadStream;
  private session?: Session;
  private unsent: Uint8Array = new Uint8Array();
  private retry?: NodeJS.Timeout;

  static async open(shells: ShellService, link: string): Promise<SerialPort> {
    const pair = await openPtyPair();
    // Otherwise the host would echo the board's output back to it as input.
    spawnSync('stty', ['raw', '-echo'], { stdio: [pair.slave, 'ignore', 'ignore'] });
    makeLink(link, pair.pty);
    return new SerialPort(shells, link, pair);
  }

  private constructor(
    private readonly shells: ShellService,
    private readonly link: string,
    private readonly pair: PtyPair,
  ) {
    this.input = new tty.ReadStream(pair.master);
    this.input.on('data', (chunk: Buffer) =>
      (this.session?.isOpen ? this.session : this.startShell())?.receive(chunk),
    );
    this.input.on('error', () => {});
    this.startShell();
  }

  get device(): string {
    return this.pair.pty;
  }

  close(): void {
    clearTimeout(this.retry);
    this.input.destroy();
    fs.closeSync(this.pair.slave);
    const stillOurs = fs.lstatSync(this.link, { throwIfNoEntry: false })?.isSymbolicLink();
    if (stillOurs && fs.readlinkSync(this.link) === this.device) fs.unlinkSync(this.link);
  }

  /** As on a board, the console's shell starts again after `exit` and after a reset. */
  private startShell(): Session | undefined {
    if (!this.shells.machine.isOpen || this.session?.isOpen) return this.session;
    const link = {
      write: (data: Data) => this.write(data),
      close: () => void setImmediate(() => this.startShell()),
      holdInput: (hold: boolean) => void (hold ? this.input.pause() : this.input.resume()),
    };
    return (this.session = this.shells.open(link, { kind: 'console', peer: this.link }));
  }

  private write(data: Data): boolean {
    this.unsent = Buffer.concat([this.unsent, toBytes(data)]);
    return !this.retry && this.sendOrRetry(FIRST_RETRY_MS);
  }

  private sendOrRetry(delayMs: number): boolean {
    try {
      while (this.unsent.length > 0) {
        this.unsent = this.unsent.subarray(fs.writeSync(this.pair.master, this.unsent));
        delayMs = FIRST_RETRY_MS;
      }
      return true;
    } catch (error) {
      if (hostErrorCode(error) !== 'EAGAIN') throw error;
      this.retry = setTimeout(() => {
        this.retry = undefined;
        if (this.sendOrRetry(Math.min(2 * delayMs, SLOWEST_RETRY_MS))) this.session?.drained();
      }, delayMs);
      return false;
    }
  }
}
