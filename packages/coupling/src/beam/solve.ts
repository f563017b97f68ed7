// A beam's equilibrium and its motion, by Newton's method.
import { Banded } from '../banded.js';
import { COUPLING_DEFAULTS } from '../defaults.js';
import { StructureError } from '../structure.js';
import { fixedOf, internalForceOf, lengthOf, massesOfBeam, type Beam } from './element.js';

export interface MovingBeam extends Beam {
  /** For messages. */
  readonly name?: string;
  /** α of Hilber, Hughes and Taylor, from −1/3 to 0. At 0 it is Newmark's rule, which damps nothing. −0.05 by default. */
  readonly alpha?: number;
  /** A force against each node's momentum, in 1/s. None by default. */
  readonly damping?: number;
}

/** Each holds three numbers for each node. */
export interface BeamState {
  readonly displacement: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  /** That of the last step. */
  readonly load: Float64Array;
}

const [MOST_ITERATIONS, MOST_HALVINGS, LOAD_STEPS] = [25, 6, 20];
/** Of a correction, in lengths of the beam and in radians. */
const TOLERANCE = 1e-10;

/** The q at which weight · f(q) + slopes · q = source, from a guess, or nothing if Newton's method fails. */
function balanced(
  beam: Beam,
  guess: Float64Array,
  weight: number,
  slopes: Float64Array,
  source: Float64Array,
): Float64Array | undefined {
  const [q, fixed, length] = [guess.slice(), fixedOf(beam), lengthOf(beam)];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const matrix = new Banded(q.length, 5);
    const force = internalForceOf(beam, q, (row, column, value) => matrix.add(row, column, weight * value));
    slopes.forEach((slope, k) => matrix.add(k, k, slope));
    const change = matrix.factorised(fixed)(force.map((own, k) => source[k] - weight * own - slopes[k] * q[k]));
    change.forEach((part, k) => (q[k] += part));
    if (change.every((part, k) => Math.abs(part) < TOLERANCE * (k % 3 === 2 ? 1 : length))) return q;
  }
  return undefined;
}

const failure = ({ name = 'the beam' }: MovingBeam, advice: string): StructureError =>
  new StructureError(`Newton's method did not converge for "${name}". ${advice}.`);

/** The displacement under a steady load, which is put on in small steps. */
export function deflectionOf(beam: MovingBeam, load: ArrayLike<number>): Float64Array {
  const zero = new Float64Array(load.length);
  let q: Float64Array | undefined = zero;
  for (let step = 1; q && step <= LOAD_STEPS; step++)
    q = balanced(
      beam,
      q,
      1,
      zero,
      zero.map((_, k) => (load[k] * step) / LOAD_STEPS),
    );
  if (q) return q;
  throw failure(beam, 'It may buckle under this load, or need more elements');
}

/** A straight, unloaded beam, with a velocity for each unknown. */
export function startOfBeam(beam: MovingBeam, velocity?: ArrayLike<number>): BeamState {
  const [zero, fixed] = [new Float64Array(3 * beam.elements + 3), fixedOf(beam)];
  const moving = zero.map((_, k) => (fixed.includes(k) ? 0 : (velocity?.[k] ?? 0)));
  return {
    displacement: zero,
    velocity: moving,
    acceleration: moving.map((v) => -(beam.damping ?? 0) * v),
    load: zero,
  };
}

function stepped(beam: MovingBeam, state: BeamState, load: Float64Array, step: number): BeamState | undefined {
  const [{ alpha = COUPLING_DEFAULTS.alpha, damping = 0 }, { displacement: q, velocity: v }] = [beam, state];
  const [gamma, beta, masses, fixed] = [0.5 - alpha, (1 - alpha) ** 2 / 4, massesOfBeam(beam), fixedOf(beam)];
  // The load is constant within a step, so the acceleration jumps with it. The beam then takes exactly its impulse.
  const a = state.acceleration.map((own, k) => (fixed.includes(k) ? 0 : own + (load[k] - state.load[k]) / masses[k]));
  const coasting = q.map((own, k) => own + step * v[k] + step ** 2 * (0.5 - beta) * a[k]);
  const slopes = masses.map((mass) => (mass * (1 + (1 + alpha) * damping * gamma * step)) / (beta * step ** 2));
  const source = internalForceOf(beam, q).map(
    (old, k) =>
      load[k] +
      alpha * old +
      slopes[k] * coasting[k] -
      masses[k] * damping * (v[k] + (1 + alpha) * (1 - gamma) * step * a[k]),
  );
  const displacement = balanced(
    beam,
    q.map((own, k) => own + (k % 3 === 2 ? 0 : step * v[k])),
    1 + alpha,
    slopes,
    source,
  );
  if (!displacement) return undefined;
  const acceleration = displacement.map((own, k) => (own - coasting[k]) / (beta * step ** 2));
  const velocity = v.map((own, k) => own + step * ((1 - gamma) * a[k] + gamma * acceleration[k]));
  return { displacement, velocity, acceleration, load };
}

/**
 * M a' + (1 + α)(C v' + f(q')) − α (C v + f(q)) = F, with Newmark's formulas at γ = ½ − α and β = (1 − α)²/4. A step in which
 * Newton's method fails is halved. Hilber, Hughes and Taylor (1977), Earthq. Eng. Struct. Dyn. 5, 283.
 */
export function advanceBeam(beam: MovingBeam, state: BeamState, load: ArrayLike<number>, step: number): BeamState {
  const force = Float64Array.from(load);
  const over = (from: BeamState, span: number, halvings: number): BeamState => {
    const next = stepped(beam, from, force, span);
    if (next) return next;
    if (halvings === MOST_HALVINGS)
      throw failure(
        beam,
        'Its load may be too great for its "youngsModulus". Else give it more "elements", or an "alpha" nearer to -0.3',
      );
    return over(over(from, span / 2, halvings + 1), span / 2, halvings + 1);
  };
  return over(state, step, 0);
}
