import { UserError } from '../../base/errors.js';
import { NS_PER_SECOND } from '../../clock/clock.js';
import { formatAddress } from '../buses/i2c/address.js';
import type { I2cStep } from '../buses/i2c/target.js';
import type { I2cOutcome, I2cWire } from '../buses/i2c/wire.js';
import type { Steps } from './activities.js';

/** How long it waits for the bus to be free, or for a target to let go of the clock. */
const PATIENCE_NS = NS_PER_SECOND;

export type MasterMessage = { readonly address: number } & (
  { readonly write: Iterable<number> } | { readonly read: number }
);

const LOSSES: Readonly<Record<Exclude<I2cOutcome, 'ack' | 'nack'>, string>> = {
  arbitration: 'arbitration was lost to another controller',
  timeout: 'the clock line was held low too long',
  stuck: 'the data line is stuck low',
  off: 'the bus is switched off',
};

/** One transfer of a master that is not on the board. It takes its time on the wires, and waits while SCL is held. */
export class OutsideI2cMaster {
  /** The bytes of each read message so far. */
  readonly replies: number[][] = [];

  constructor(
    private readonly wire: I2cWire,
    private readonly messages: readonly MasterMessage[],
  ) {}

  *steps(): Steps {
    const { wire } = this;
    yield* this.waitUntil(() => !wire.busy, 'the bus was not free');
    try {
      for (const message of this.messages) yield* this.exchange(message);
    } finally {
      wire.stop();
    }
    // Software gets to see the STOP before another START can follow it.
    yield wire.byteNs;
  }

  private *exchange(message: MasterMessage): Steps {
    const { wire } = this;
    const { address } = message;
    const reading = 'read' in message;
    yield* this.waitFor(address, { kind: 'address', address, reading });
    yield* this.check(wire.address(address, reading), `from ${formatAddress(address)}`);
    if (reading) {
      const bytes: number[] = [];
      this.replies.push(bytes);
      while (bytes.length < message.read) {
        yield* this.waitFor(address, { kind: 'read' });
        bytes.push(wire.read(bytes.length < message.read - 1));
        yield wire.byteNs;
      }
    } else {
      for (const [index, byte] of [...message.write].entries()) {
        yield* this.waitFor(address, { kind: 'write', byte });
        yield* this.check(wire.write(byte), `from ${formatAddress(address)} for data byte ${index}`);
      }
    }
  }

  private *check(outcome: I2cOutcome, what: string): Steps {
    if (outcome !== 'ack' && outcome !== 'nack') throw new UserError(LOSSES[outcome]);
    yield this.wire.byteNs;
    if (outcome === 'nack') throw new UserError(`no acknowledge ${what}`);
  }

  private waitFor(address: number, step: I2cStep): Steps {
    return this.waitUntil(() => this.wire.isReadyFor(step), `${formatAddress(address)} held the clock low`);
  }

  private *waitUntil(isDone: () => boolean, problem: string): Steps {
    for (let waitedNs = 0; !isDone(); waitedNs += this.wire.byteNs) {
      if (waitedNs >= PATIENCE_NS) throw new UserError(`${problem} for a second`);
      yield this.wire.byteNs;
    }
  }
}
