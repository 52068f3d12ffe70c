import { UserError } from '../../../base/errors.js';
import { limits } from '../../../base/limits.js';
import { Ring } from '../../../base/ring.js';
import { type Alarm, type Clock, NS_PER_SECOND } from '../../../clock/clock.js';
import type { Trace } from '../../waveform/trace.js';
import type { Channel, Transmission } from './channel.js';
import { bitsOf, characterNs, type Format, sample } from './character.js';

/** A character is drawn once it has ended, so a line shows one character late. */
function draw(trace: Trace, signal: string, { byte, format }: Transmission): void {
  trace.begin();
  for (const level of bitsOf(byte, format.framing)) {
    trace.set(signal, level);
    trace.advance(NS_PER_SECOND / format.baud);
  }
}

/** What is at the other end of a channel's line: a terminal, or a cable to another channel. */
export class FarEnd {
  /** The terminal's own settings. With none it follows the channel's. */
  format?: Format;
  peer?: FarEnd;
  private readonly heard = new Ring<number>(limits.transferBytes);
  private readonly unsent = new Ring<number>(limits.transferBytes);
  private shifting?: Alarm;

  constructor(
    private readonly channel: Pick<Channel, 'sent' | 'arrived' | 'changed' | 'format' | 'receive'>,
    private readonly clock: Clock,
    trace: (signal: string) => Trace | undefined,
  ) {
    channel.sent.on((transmission) => this.hear(transmission));
    channel.changed.on(() => this.transmitNext());
    for (const [signal, characters] of [
      ['tx', channel.sent],
      ['rx', channel.arrived],
    ] as const) {
      const line = trace(signal);
      if (line) characters.on((transmission) => draw(line, signal, transmission));
    }
  }

  /** The bytes go out one after another, once the channel has a baud rate. */
  send(bytes: Uint8Array | readonly number[]): void {
    const { unsent } = this;
    if (this.peer) throw new UserError('the port is wired to another');
    if (unsent.length + bytes.length > unsent.capacity) {
      throw new UserError(`at most ${unsent.capacity} bytes can wait to be sent`);
    }
    for (const byte of bytes) unsent.push(byte);
    this.transmitNext();
  }

  /** What the channel has sent since the last call, and how many older bytes were forgotten. */
  collect(): { bytes: Uint8Array; dropped: number } {
    const result = { bytes: Uint8Array.from(this.heard), dropped: this.heard.dropped };
    this.heard.clear();
    return result;
  }

  /** Crosses TX and RX with another channel's, or with its own. */
  wire(peer: FarEnd): void {
    for (const end of [this, peer]) end.unplug();
    [this.peer, peer.peer] = [peer, this];
  }

  /** Takes the cable off, and drops what the terminal has not sent. */
  unplug(): void {
    if (this.peer) this.peer.peer = undefined;
    this.peer = undefined;
    this.shifting?.cancel();
    this.shifting = undefined;
    this.unsent.clear();
  }

  private hear(transmission: Transmission): void {
    const { byte, format } = transmission;
    if (this.peer) this.peer.channel.receive(transmission);
    else this.heard.push(sample(byte, format, this.format ?? format).byte);
  }

  /** A terminal that follows the channel takes its settings last, when a driver has finished changing them. */
  private transmitNext(): void {
    if (this.shifting || this.unsent.length === 0) return;
    const { format: channelFormat } = this.channel;
    if (!channelFormat) return;
    this.shifting = this.clock.after(characterNs(this.format ?? channelFormat), () => {
      const byte = this.unsent.shift() as number;
      this.channel.receive({ byte, format: this.format ?? this.channel.format ?? channelFormat });
      this.shifting = undefined;
      this.transmitNext();
    });
  }
}
