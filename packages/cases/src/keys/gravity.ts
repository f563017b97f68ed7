export const STANDARD_GRAVITY = 9.81;

/** Down the last axis. */
export const usualGravity = (dimensions: number): number[] =>
  Array<number>(dimensions).fill(0).with(-1, -STANDARD_GRAVITY);
