export type Unsubscribe = () => void;

/** One kind of event. Listeners are called at once, in the order they subscribed. */
export class Emitter<Event = void> {
  // Replaced, never changed, so that a listener may subscribe or leave while it is called.
  private listeners: readonly ((event: Event) => void)[] = [];

  /** Lets a hot path skip building an event that nobody would see. */
  get watched(): boolean {
    return this.listeners.length > 0;
  }

  on(listener: (event: Event) => void): Unsubscribe {
    this.listeners = [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  emit(event: Event): void {
    for (const listener of this.listeners) listener(event);
  }
}
