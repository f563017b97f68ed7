// The static forces of a heavy, elastic line that may lie on a level bed with no friction. Irvine (1981), "Cable structures", §1.3.
import type { ScalarLike } from '@spume/core';
import { abs, add, div, either, isBelow, ln, most, mul, norm, sqrt, sub, type Truth } from '@spume/core/real';

export interface Cable<T extends ScalarLike = number> {
  /** With no tension, in m. */
  readonly length: T;
  /** w, in N/m. */
  readonly weight: T;
  /** EA, in N. */
  readonly rigidity: T;
}

/** In m. */
export interface Span<T extends ScalarLike = number> {
  /** The level distance between the ends, and the height of the second over the first. */
  readonly across: T;
  readonly rise: T;
  /** The height of the first end over the bed. There is no bed by default. */
  readonly clearance?: T;
}

/** In N. */
export interface CableForces<T extends ScalarLike = number> {
  /** H, with which it pulls each end towards the other. */
  readonly level: T;
  /** With which it pulls each end down. */
  readonly down: readonly [T, T];
}

export type Hang<T extends ScalarLike> = (cable: Cable<T>, span: Span<T>) => CableForces<T>;

/** Of the weight wL: the H of a slack line. And of the length: how closely the ends are met. */
const [SLACK, CLOSE] = [1e-12, 1e-12];
const MOST_ROUNDS = 200;

const asinh = <T extends ScalarLike>(x: T): T => mul(either<T>(isBelow(x, 0), -1, 1), ln(add(abs(x), norm([x, 1]))));

/** Where a rising function is zero, at or above `low`, by the Illinois rule. Dowell and Jarratt (1971), BIT 11, 168. */
function zeroOf(f: (x: number) => number, low: number, stride: number, within: number): number {
  let [a, fa, b, fb] = [low, f(low), low + stride, f(low + stride)];
  if (fa >= 0) return low;
  while (fb < 0) [a, fa, b, fb] = [b, fb, b + 4 * (b - a), f(b + 4 * (b - a))];
  for (let round = 0; round < MOST_ROUNDS && Math.abs(fb) > within && a !== b; round++) {
    const next = b - (fb * (b - a)) / (fb - fa);
    const value = f(next);
    [a, fa] = value * fb < 0 ? [b, fb] : [a, fa / 2];
    [b, fb] = [next, value];
  }
  return b;
}

/** V at some height over the place where a line is level: wh = T − H + (T² − H²)/2EA, with T² = H² + V². */
function liftAt<T extends ScalarLike>(height: T, level: T, { weight, rigidity }: Cable<T>): T {
  const [work, stiff] = [mul(mul(mul(2, rigidity), weight), most(0, height)), add(rigidity, level)];
  const excess = div(work, add(sqrt(add(mul(stiff, stiff), work)), stiff));
  return sqrt(mul(excess, add(excess, mul(2, level))));
}

/** The two unknowns: H, and (V₂ − V₁)/2 if it hung clear. */
export type Sag<T extends ScalarLike = number> = readonly [level: T, excess: T];

/** V₁ and V₂ of a line that hangs clear, whose sum is wL. */
function hanging<T extends ScalarLike>(excess: T, { length, weight }: Cable<T>): [T, T] {
  const half = div(mul(weight, length), 2);
  return [sub(half, excess), add(half, excess)];
}

/** z = L (V₂ − V₁) (1/(T₁ + T₂) + 1/2EA). */
function riseOf<T extends ScalarLike>([level, excess]: Sag<T>, cable: Cable<T>): T {
  const [first, second] = hanging(excess, cable).map((down) => norm([level, down]));
  return mul(mul(mul(2, cable.length), excess), add(div(1, add(first, second)), div(0.5, cable.rigidity)));
}

function excessOf(rise: number, level: number, cable: Cable): number {
  const stride = (cable.weight * cable.length) / 2 + level;
  return (
    Math.sign(rise) * zeroOf((each) => riseOf([level, each], cable) - Math.abs(rise), 0, stride, CLOSE * cable.length)
  );
}

/** V₁ and V₂. Only a line that hangs clear needs its `excess`. */
function downOf<T extends ScalarLike>(
  { rise, clearance }: Span<T>,
  level: T,
  cable: Cable<T>,
  excess: () => T,
): [T, T] {
  const lifts = [0, rise].map((height) => liftAt(add<T>(clearance ?? Infinity, height), level, cable));
  const isOnBed = isBelow(add(lifts[0], lifts[1]), mul(cable.weight, cable.length));
  const clear = isOnBed === true ? lifts : hanging(excess(), cable);
  return [either(isOnBed, lifts[0], clear[0]), either(isOnBed, lifts[1], clear[1])];
}

function acrossOf<T extends ScalarLike>({ level, down }: CableForces<T>, { length, weight, rigidity }: Cable<T>): T {
  const curved = sub(sub(mul(level, add(asinh(div(down[0], level)), asinh(div(down[1], level)))), down[0]), down[1]);
  return add(add(length, div(curved, weight)), div(mul(level, length), rigidity));
}

/** x = (H/w) (asinh V₁/H + asinh V₂/H) + HL/EA, and the length L − (V₁ + V₂)/w that lies on the bed. */
export function catenary(cable: Cable, span: Span): CableForces {
  const { length, weight } = cable;
  const forcesAt = (level: number): CableForces => ({
    level,
    down: downOf(span, level, cable, () => excessOf(span.rise, level, cable)),
  });
  const miss = (level: number): number => acrossOf(forcesAt(level), cable) - span.across;
  return forcesAt(zeroOf(miss, SLACK * weight * length, weight * length, CLOSE * length));
}

export function sagOf(cable: Cable, span: Span): Sag {
  const { level } = catenary(cable, span);
  return [level, excessOf(span.rise, level, cable)];
}

/** Of H: the change that gives a slope, and the most that Newton's step may make. Its error is about the square of that. */
const [NUDGE, NEAR] = [1e-5, 1e-2];

/** The same with no search, by one step of Newton's method from the sag of a span that was near. */
export function catenaryFrom<T extends ScalarLike>(
  [level, excess]: Sag<T>,
  cable: Cable<T>,
  span: Span<T>,
): { forces: CableForces<T>; sag: Sag<T>; isNear: Truth } {
  const forcesOf = (sag: Sag<T>): CableForces<T> => ({
    level: sag[0],
    down: downOf(span, sag[0], cable, () => sag[1]),
  });
  const missesOf = (sag: Sag<T>): T[] => [
    sub(acrossOf(forcesOf(sag), cable), span.across),
    sub(riseOf(sag, cable), span.rise),
  ];
  const [[x, z], nudge] = [missesOf([level, excess]), mul(NUDGE, level)];
  const [[a, c], [b, d]] = [missesOf([add(level, nudge), excess]), missesOf([level, add(excess, nudge)])].map(
    ([across, rise]) => [sub(across, x), sub(rise, z)],
  );
  const scale = div(nudge, sub(mul(a, d), mul(b, c)));
  const change = [sub(mul(b, z), mul(d, x)), sub(mul(c, x), mul(a, z))].map((each) => mul(each, scale));
  const sag = [add(level, change[0]), add(excess, change[1])] as const;
  return { forces: forcesOf(sag), sag, isNear: isBelow(norm(change), mul(NEAR, level)) };
}
