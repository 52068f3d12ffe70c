import type { Socket } from 'node:net';
import { UserError } from '../../base/errors.js';
import { NS_PER_MS } from '../../clock/clock.js';
import { upperHex } from '../../hardware/buses/can/frame.js';
import type { Reception } from '../../hardware/buses/can/node.js';
import type { Machine } from '../../target/machine.js';
import { Acceptance } from './acceptance.js';
import { type Protocol, runBridge } from './bridge.js';
import { type BridgeTap, Connection } from './connection.js';
import { type Channel, Link } from './link.js';
import { formatSlcanFrame, FRAME_LETTERS, parseSlcanFrame } from './slcan-frames.js';

/** `S0` to `S9`. */
const BITRATES = [10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 750_000, 1_000_000, 83_300];
/** The `s` command gives the timing registers of an SJA1000 whose quanta come from this clock. */
const BTR_CLOCK_HZ = 8_000_000;
const TIMESTAMP_PERIOD_MS = 60_000;

// The bits of the answer to `F`.
const STATUS_WARNING = 0x04;
const STATUS_OVERRUN = 0x08;
const STATUS_PASSIVE = 0x20;

function bitrateOfRegisters(registers: number): number {
  const prescaler = ((registers >> 8) & 0x3f) + 1;
  const quanta = 3 + (registers & 0xf) + ((registers >> 4) & 0x7);
  return Math.round(BTR_CLOCK_HZ / (prescaler * quanta));
}

/** The serial-line protocol of Lawicel's adapters, on the bus of the first controller. */
class Slcan implements Protocol {
  readonly messageEnd = /\r\n?|\n/;
  readonly connection: Connection;
  readonly link: Link;
  private channel: Channel = {};
  private readonly acceptance = new Acceptance();
  private timestamps = false;
  private reportedOverflows = 0;

  /** Each command's form, and what it does with its operand. It may return an answer. */
  private readonly commands: readonly (readonly [RegExp, (operand: string) => string | void])[] = [
    [/^$/, () => {}],
    [/^S\d$/, (code) => this.configure({ bitrate: BITRATES[Number(code)] })],
    [
      /^s[\da-fA-F]{4}$/,
      (registers) => this.configure({ bitrate: bitrateOfRegisters(parseInt(registers, 16)) }),
    ],
    [/^Y[1-8]$/, (megabits) => this.configure({ dataBitrate: Number(megabits) * 1_000_000 })],
    [/^M[\da-fA-F]{8}$/, (code) => void (this.acceptance.code = parseInt(code, 16))],
    [/^m[\da-fA-F]{8}$/, (mask) => void (this.acceptance.mask = parseInt(mask, 16))],
    [/^W[01]$/, (mode) => void (this.acceptance.single = mode === '1')],
    // Frames are always sent on at once, and a socket has no baud rate.
    [/^(X1|U[0-6])$/, () => {}],
    [/^O$/, () => this.open(false)],
    [/^L$/, () => this.open(true)],
    [/^C$/, () => this.link.close()],
    [/^Z[01]$/, (on) => void (this.timestamps = on === '1')],
    [/^F$/, () => `F${upperHex(this.takeStatus(), 2)}`],
    [/^V$/, () => 'V0101'],
    [/^N$/, () => 'NVIRT'],
  ];

  constructor(machine: Machine, socket: Socket, tap?: BridgeTap) {
    this.connection = new Connection(socket, tap);
    this.link = new Link(machine, 'slcan');
  }

  handle(line: string): void {
    // A frame gets no answer: a client that only sends would never read them.
    if (line !== '' && FRAME_LETTERS.includes(line[0])) return this.link.send(parseSlcanFrame(line));
    const command = this.commands.find(([form]) => form.test(line));
    if (!command) throw new UserError('unknown command');
    this.connection.write(`${command[1](line.slice(1)) ?? ''}\r`);
  }

  formatRefusal(): string {
    return '\x07';
  }

  formatReception({ frame, timeNs }: Reception): string | undefined {
    if (frame.error || !this.acceptance.accepts(frame)) return undefined;
    const timestamp = this.timestamps
      ? upperHex(Math.floor(timeNs / NS_PER_MS) % TIMESTAMP_PERIOD_MS, 4)
      : '';
    return `${formatSlcanFrame(frame)}${timestamp}\r`;
  }

  private configure(settings: Channel): void {
    if (this.link.node) throw new UserError('the channel is open');
    this.channel = { ...this.channel, ...settings };
  }

  /** python-can opens twice. */
  private open(listenOnly: boolean): void {
    if (this.link.node?.modes.has('listen-only') === listenOnly) return;
    this.link.close();
    this.link.open({ ...this.channel, listenOnly });
    this.reportedOverflows = 0;
  }

  /** Reading the status clears its overrun bit. */
  private takeStatus(): number {
    const node = this.link.node;
    if (!node) return 0;
    const overrun = node.counts.rxOverflows > this.reportedOverflows;
    this.reportedOverflows = node.counts.rxOverflows;
    return (
      (node.state === 'error-active' ? 0 : STATUS_WARNING) |
      (overrun ? STATUS_OVERRUN : 0) |
      (node.counters.passive ? STATUS_PASSIVE : 0)
    );
  }
}

export function slcanHandler(machine: Machine): (socket: Socket, tap?: BridgeTap) => void {
  return (socket, tap) => runBridge(machine, new Slcan(machine, socket, tap));
}
