export type Awaitable<T> = T | Promise<T>;

/** Work that waits only if its back end does, so that one solver serves a plain call and a GPU alike. */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

/** `yield* awaited(x)` is `await x`. */
export function* awaited<T>(value: Awaitable<T>): Steps<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

/** Runs steps that never wait. */
export function runNow<T>(steps: Steps<T>): T {
  const first = steps.next();
  if (!first.done) throw new TypeError('This work waits on a device, so it needs a compiled solver');
  return first.value;
}

export async function runToEnd<T>(steps: Steps<T>): Promise<T> {
  let next = steps.next();
  while (!next.done) next = steps.next(await next.value);
  return next.value;
}
