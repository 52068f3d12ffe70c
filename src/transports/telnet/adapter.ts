// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- types for a module that has none
/// <reference path="./telnetlib.d.ts" />
import type net from 'node:net';
import TelnetSocket from 'telnetlib/src/TelnetSocket/TelnetSocket.js';
import { limits } from '../../base/limits.js';
import { asBuffer } from '../../base/text.js';
import { Command, escapeIac, FrameReader, Option } from './framing.js';

const TTYPE_IS = 0;
const TTYPE_SEND = 1;

/** Commands that stand for keys: Ctrl-C, backspace, and Ctrl-E with Ctrl-U. */
const KEYS: Partial<Record<number, string>> = {
  [Command.IP]: '\x03',
  [Command.BRK]: '\x03',
  [Command.EC]: '\b',
  [Command.EL]: '\x05\x15',
};

export interface TelnetSetup {
  /** Options that this end performs, and that it wants the far end to. */
  readonly local: readonly number[];
  readonly remote: readonly number[];
  /** This end is the server. */
  readonly fromKeyboard?: boolean;
  onData(bytes: Buffer): void;
  onAreYouThere?(): void;
  onResize?(columns: number, rows: number): void;
  onTerminalType?(name: string): void;
}

/**
 * One end of a telnet connection. telnetlib negotiates the options. Its reader and writer are taken out
 * of the path, because they corrupt 0xFF, hold input until CR LF, drop long pastes, swallow commands such
 * as IP, and throw on a short subnegotiation.
 */
export class Telnet {
  private readonly library: TelnetSocket;
  private received: Buffer[] = [];
  /** Gathered while a chunk is read, so that however much it asks for, they leave in one write. */
  private answers?: Buffer[];
  private askedIfThere = false;
  private unreadAnswerBytes = 0;

  constructor(
    private readonly socket: net.Socket,
    private readonly setup: TelnetSetup,
  ) {
    this.library = new TelnetSocket(socket, { localOptions: setup.local, remoteOptions: setup.remote });
    const { reader, writer } = this.library;
    socket.unpipe(reader);
    writer.unpipe(socket);
    writer.__writeRaw = (bytes) => this.answer(Buffer.from(bytes));
    // The socket's owner sees its errors. The library repeats them, and would throw with no listener.
    this.library.on('error', () => {});
    this.library.on('enable', (option, where) => {
      if (option !== Option.TTYPE || where !== 'REMOTE') return;
      this.answer(Buffer.of(Command.IAC, Command.SB, option, TTYPE_SEND, Command.IAC, Command.SE));
    });

    const frames = new FrameReader(
      {
        data: (bytes) => this.received.push(bytes),
        command: (code) => this.command(code),
        negotiation: (verb, option) => this.negotiate(verb, option),
        subnegotiation: (option, bytes) => this.subnegotiate(option, bytes),
      },
      setup.fromKeyboard,
    );
    socket.on('data', (chunk) => {
      if (frames.isPlain(chunk)) return setup.onData(chunk);
      this.answers = [];
      this.askedIfThere = false;
      frames.read(chunk);
      // Data comes last: a client that interrupts throws output away until its timing mark is answered.
      this.deliver();
      this.answers = undefined;
    });
    socket.resume();
  }

  /** Proposes every option. Nothing waits for the answers, so the library's timers are not used. */
  propose(): void {
    const { library } = this;
    for (const code of this.setup.local) {
      library.getOption(code).us = 'WANTYES';
      library.writer.writeWill(code);
    }
    for (const code of this.setup.remote) {
      library.getOption(code).him = 'WANTYES';
      library.writer.writeDo(code);
    }
  }

  /** False when the socket is backed up. UTF-8 has no 0xFF, so text needs no escaping. */
  write(data: string | Uint8Array): boolean {
    return this.socket.write(typeof data === 'string' ? data : escapeIac(asBuffer(data)));
  }

  /** Writes outside the flow control of a session, so a client that asks and never reads is dropped. */
  answer(data: string | Buffer): void {
    if (this.answers) this.answers.push(Buffer.from(data));
    else this.sendAnswers(data);
  }

  private sendAnswers(data: string | Buffer): void {
    const { socket } = this;
    this.unreadAnswerBytes = socket.writableNeedDrain ? this.unreadAnswerBytes + data.length : 0;
    if (this.unreadAnswerBytes > limits.unreadAnswerBytes) socket.destroy();
    else if (socket.writable) socket.write(data);
  }

  private deliver(): void {
    if (this.answers?.length) this.sendAnswers(Buffer.concat(this.answers.splice(0)));
    const pieces = this.received;
    this.received = [];
    if (pieces.length > 0) this.setup.onData(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces));
  }

  private command(code: number): void {
    const key = KEYS[code];
    if (key) this.received.push(Buffer.from(key));
    if (code !== Command.AYT) return;
    // Each delivery runs the target for a while, so only a chunk's first question waits for what preceded it.
    if (!this.askedIfThere) this.deliver();
    this.askedIfThere = true;
    this.setup.onAreYouThere?.();
  }

  private negotiate(verb: number, code: number): void {
    // A timing mark has no state: each one is answered.
    if (verb === Command.DO && code === Option.TIMING_MARK) return this.library.writer.writeWill(code);
    const option = this.library.getOption(code);
    if (verb === Command.DO) option.handleDo();
    else if (verb === Command.DONT) option.handleDont();
    else if (verb === Command.WONT) option.handleWont();
    else option.handleWill();
    // The library agrees to an unasked WILL without noting it, and so would agree again for ever.
    if (verb === Command.WILL && this.setup.remote.includes(code)) option.him = 'YES';
  }

  private subnegotiate(option: number, bytes: Buffer): void {
    if (option === Option.NAWS && bytes.length === 4)
      this.setup.onResize?.(bytes.readUInt16BE(0), bytes.readUInt16BE(2));
    if (option === Option.TTYPE && bytes[0] === TTYPE_IS)
      this.setup.onTerminalType?.(bytes.toString('latin1', 1));
  }
}
