import type { Socket } from 'node:net';
import { UserError } from '../../base/errors.js';
import { CLASSIC_BYTES, lengthMismatch, makeFrame, MAX_STANDARD_ID } from '../../hardware/buses/can/frame.js';
import { excerpt, formatData, formatId, parseBytes, parseHex } from '../../hardware/buses/can/frame-text.js';
import { formatTimestamp } from '../../hardware/buses/can/logs/candump.js';
import type { Reception } from '../../hardware/buses/can/node.js';
import type { Machine } from '../../target/machine.js';
import { type Protocol, runBridge } from './bridge.js';
import { type BridgeTap, Connection } from './connection.js';
import { Link } from './link.js';

/** python-can compares a whole read with the last `< ok >`, so no frame may arrive along with it. */
const HANDSHAKE_HOLD_MS = 150;

/** The raw mode of socketcand: `< open can0 >`, `< rawmode >`, then `< send … >` and `< frame … >`. */
class Socketcand implements Protocol {
  readonly messageEnd = />/;
  readonly connection: Connection;
  readonly link: Link;
  private raw = false;

  private readonly commands = new Map<string, (operands: string[]) => void>([
    ['open', ([controller = '']) => this.open(controller)],
    ['rawmode', () => this.setMode(true)],
    ['bcmmode', () => this.setMode(false)],
    ['send', (operands) => this.send(operands)],
    ['echo', () => this.connection.write('< echo >')],
  ]);

  constructor(
    private readonly machine: Machine,
    socket: Socket,
    tap?: BridgeTap,
  ) {
    this.connection = new Connection(socket, tap);
    this.link = new Link(machine, 'socketcand');
  }

  handle(message: string): void {
    if (!message.startsWith('<')) throw new UserError('a command goes between angle brackets');
    const [name, ...operands] = message.slice(1).trim().split(/\s+/);
    const command = this.commands.get(name);
    if (!command) throw new UserError(`unknown command ${excerpt(name)}`);
    command(operands);
  }

  formatRefusal(reason: string): string {
    return `< error ${reason.replace(/[<>]|[^ -~]/g, '?')} >`;
  }

  /** The protocol has no form for a remote frame. */
  formatReception({ frame, timeNs }: Reception): string | undefined {
    if (!this.raw || frame.remote || frame.error) return undefined;
    const timestamp = formatTimestamp(this.machine.target.clock, timeNs);
    // python-can up to 4.3 drops the character after each batch of frames, so the space is there to be dropped.
    return ` < frame ${formatId(frame)} ${timestamp} ${formatData(frame.data)} >`;
  }

  private open(controller: string): void {
    if (this.link.node) throw new UserError('a bus is already open');
    this.link.open({ controller });
    this.connection.write('< ok >');
  }

  private setMode(raw: boolean): void {
    if (!this.link.node) throw new UserError('no bus is open');
    this.raw = raw;
    this.connection.write('< ok >');
    if (raw) this.connection.holdOutput(HANDSHAKE_HOLD_MS);
  }

  /** `ID LENGTH BYTE...`. More than 8 bytes make a CAN FD frame. */
  private send([idText = '', length = '', ...bytes]: string[]): void {
    // A client that sends has read its `< ok >`.
    this.connection.endHold();
    const id = parseHex(idText, 'id');
    // python-can writes the length in hexadecimal, and others in decimal.
    if (parseHex(length, 'length') !== bytes.length && Number(length) !== bytes.length) {
      throw lengthMismatch(parseHex(length, 'length'), bytes.length);
    }
    const extended = idText.length === 8 || id > MAX_STANDARD_ID;
    this.link.send(makeFrame({ id, extended, fd: bytes.length > CLASSIC_BYTES, data: parseBytes(bytes) }));
  }
}

export function socketcandHandler(machine: Machine): (socket: Socket, tap?: BridgeTap) => void {
  return (socket, tap) => {
    const protocol = new Socketcand(machine, socket, tap);
    runBridge(machine, protocol);
    protocol.connection.write('< hi >');
  };
}
