export type ErrorState = 'error-active' | 'error-warning' | 'error-passive' | 'bus-off';

const WARNING_LIMIT = 96;
const PASSIVE_LIMIT = 128;
const BUS_OFF_LIMIT = 256;
const PENALTY = 8;

/** A node's fault confinement, as in ISO 11898-1. */
export class ErrorCounters {
  transmit = 0;
  receive = 0;

  get state(): ErrorState {
    if (this.transmit >= BUS_OFF_LIMIT) return 'bus-off';
    if (this.passive) return 'error-passive';
    return Math.max(this.transmit, this.receive) >= WARNING_LIMIT ? 'error-warning' : 'error-active';
  }

  /** A passive node's error flags are recessive, so it cannot destroy another's frame. */
  get passive(): boolean {
    return this.transmit >= PASSIVE_LIMIT || this.receive >= PASSIVE_LIMIT;
  }

  transmitSucceeded(): void {
    if (this.transmit > 0) this.transmit--;
  }

  /** A missing acknowledgement costs a passive node nothing, so a node alone on the bus never goes off. */
  transmitFailed(unacknowledged: boolean): void {
    if (!(unacknowledged && this.passive)) this.transmit += PENALTY;
  }

  receiveSucceeded(): void {
    if (this.receive > 0) this.receive = Math.min(this.receive, PASSIVE_LIMIT) - 1;
  }

  /** A receiver that objects when others do not is likely the faulty one, and pays more. */
  receiveFailed(objectedFirst: boolean): void {
    if (this.receive < PASSIVE_LIMIT) this.receive += objectedFirst ? 1 + PENALTY : 1;
  }

  reset(): void {
    this.transmit = this.receive = 0;
  }
}
