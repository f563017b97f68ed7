import { wrap, type Remote } from 'comlink';

/** Thrown by the calls that were waiting when their worker was ended. */
export class Ended extends Error {}

/** A worker. Ending it stops whatever it is doing, and frees its threads and its memory. */
export class Connection<Api> {
  readonly #api: Remote<Api>;
  readonly #waiting = new Set<(error: Error) => void>();
  #failure: Error | undefined;

  constructor(private readonly worker: Worker) {
    this.#api = wrap<Api>(worker);
    worker.onerror = ({ message }) => this.#fail(new Error(`The solver stopped: ${message ?? 'it did not load'}.`));
  }

  get isBusy(): boolean {
    return this.#waiting.size > 0;
  }

  #fail(error: Error): void {
    this.#failure = error;
    for (const reject of this.#waiting) reject(error);
  }

  ask<T>(call: (api: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#waiting.add(reject);
      call(this.#api)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  end(): void {
    this.worker.terminate();
    this.#fail(new Ended());
  }
}
