/** A value that tells its subscribers when it changes. */
export class Signal<T> {
  #value: T;
  #listeners = new Set<(value: T) => void>();

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set value(value: T) {
    if (value === this.#value) return;
    this.#value = value;
    // A listener may set another value, and the later ones must not then hear of the old one.
    for (const listener of [...this.#listeners]) listener(this.#value);
  }

  /** Calls `listener` after each change; returns the way to stop. */
  subscribe(listener: (value: T) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
