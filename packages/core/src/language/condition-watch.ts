// JavaScript takes every object as true, and tells nobody that it has. So conditions are followed while a formula is recorded.

/** What became of the conditions of one call of a formula. */
export interface Watch {
  /** In the order in which they were built. */
  readonly built: object[];
  readonly used: Set<object>;
  /** The numbers of those that the formula gets as `undefined`, which JavaScript takes as false. */
  readonly withheld?: ReadonlySet<number>;
}

let current: Watch | undefined;

export function watching<T>(watch: Watch, work: () => T): T {
  const outer = current;
  current = watch;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function noteBuilt<T extends object>(condition: T): T {
  if (!current) return condition;
  const number = current.built.push(condition) - 1;
  return current.withheld?.has(number) ? (undefined as never) : condition;
}

export function noteUsed(condition: object): void {
  current?.used.add(condition);
}
