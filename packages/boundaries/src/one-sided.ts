// Walls with no state. Each fluid particle sees its own values in them, carried through the surface by the boundary conditions.
import {
  acceleration,
  assign,
  density,
  FLUID,
  magnitude,
  phase,
  pressure,
  propertyOf,
  scalar,
  scalarField,
  spacing,
  velocity,
  volume,
  WALL,
  within,
  type KernelShape,
  type Operator,
  type Pair,
  type PairTerm,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { bareness, volumeWeight, weightedMean } from '@spume/operators';
import { company } from '@spume/operators/internal';
import { wallLawGain } from './bed-friction.js';
import { seenAs, type Contact, type Seen, type Values } from './contact.js';
import { slipOf, toSurface, wallAcceleration, wallNormal, wallSpin } from './fields.js';
import { gap, stretchToSurface } from './guard.js';
import { conditionOf, is } from './slip.js';
import { unseeingFluid } from './thin.js';
import { apparentGravity, type WallOptions } from './walls.js';

export interface OneSided extends Omit<WallOptions, 'fluids'> {
  /** ν, in m²/s. 0 by default, which gives no friction. */
  readonly kinematicViscosity?: Property;
  /** k_s of each wall particle, in m. 0 by default. */
  readonly roughness?: Property;
  /** The fastest flow that is expected, in m/s. It tells whether the spacing resolves a boundary layer. */
  readonly speed: ScalarLike;
}

export interface OneSidedWalls {
  /** Each wall particle where it is. It serves sums that need the room filled, and the load of a symmetric force. */
  readonly filling: Contact;
  /** For the load on thin walls: the fluid round their outer corners whose push has no reaction but theirs. */
  readonly roundCorners: Contact;
  /** What continuity and the pressure force see. */
  readonly contact: Contact;
  /** What viscous terms see, after `findFriction`. Absent where they see nothing. */
  readonly friction?: Contact;
  readonly findFriction?: Operator;
  /** Gives the wall particles the mean `pressure` that the fluid sees in them, for output. */
  readonly findPressure: Operator;
}

/** In spacings. A particle that is nearer to the surface counts as this far. */
const NEAREST = 0.25;
/** The UΔx/ν up to which the flow beside a wall has the curvature that its momentum equation gives. */
const RESOLVED = 150;
/** A lone drop spreads into a film at these shares of √(gΔx) and of its own speed, and the film's friction stops it. */
const SPREADING = { falling: 0.5, sliding: 0.2 };
/** Of `company`. */
const LONELY = [2, 1] as const;

const frictionGain = scalarField('frictionGain', { initial: 1 });

/** ν, which is divided by, so an inviscid phase has a trace of it. */
const viscosityOf = (i: Particle, { kinematicViscosity = 0, speed }: OneSided): Scalar =>
  propertyOf(i, kinematicViscosity).max(i(spacing).times(scalar(speed).times(1e-12)));

const blend = (a: Scalar, share: Scalar, b: Scalar): Scalar => a.plus(b.minus(a).times(share));

/** 1 where a particle is in front of a wall particle's surface, and 0 where it is round an edge from it. */
const facing = (i: Particle, w: Particle, pair: Pair): Scalar => gap(w, pair).over(i(spacing)).ramp(0, NEAREST);

/** (f_i − f_w)/(f_i − f_s). Round an edge, the surface is taken to lie halfway. */
const stretchOf = (i: Particle, w: Particle, pair: Pair): Scalar =>
  blend(scalar(2), facing(i, w, pair), stretchToSurface(i, w, pair, NEAREST));

const alongWall = (value: Vector, w: Particle): Vector => value.minus(w(wallNormal).times(value.dot(w(wallNormal))));

const asFluid = (i: Particle, w: Particle, pair: Pair, values: Values = {}): Seen =>
  seenAs(i, w, pair, { phase: i(phase), density: i(density), mass: w(volume).times(i(density)), ...values });

/** The fluid's pressure, carried hydrostatically along an offset. A wall does not pull on a bare particle. */
function pressureBehind(i: Particle, w: Particle, offset: Vector, { gravity, suction }: OneSided): Scalar {
  const carried = i(pressure).minus(i(density).times(apparentGravity(w, gravity).dot(offset)));
  return suction ? carried : blend(carried, i(bareness), carried.max(i(pressure).negate()));
}

/** The wall particle as if it lay straight behind the surface, with the weight that it has where it is. The normal velocity is mirrored. */
function behindSurface(kernel: KernelShape, options: OneSided): Contact['see'] {
  return (i, w, pair) => {
    const across = w(wallNormal).times(pair.offset.dot(w(wallNormal)).max(0));
    const offset = pair.offset.plus(across.minus(pair.offset).times(facing(i, w, pair)));
    const direction = offset.unit();
    const [seen, between] = asFluid(i, w, pair, {
      velocity: i(velocity).minus(direction.times(slipOf(i, w, pair).dot(direction).times(2))),
      pressure: pressureBehind(i, w, offset, options),
    });
    const turned = (plain: Pair): Pair => ({
      ...plain,
      offset,
      direction,
      gradient: () => offset.times(plain.gradientFactor(kernel)),
      at: (particle) => turned(plain.at(particle)),
    });
    return [[seen, turned(between)]];
  };
}

function sticking(options: OneSided): Contact['see'] {
  const { speed } = options;
  return (i, w, pair) => {
    const [nu, depth] = [viscosityOf(i, options), w(toSurface).norm()];
    const resolved = scalar(1).over(i(spacing).times(scalar(speed).over(RESOLVED)).over(nu).min(1e3).pow(4).plus(1));
    // At the surface, ν ∂²u/∂n² balances all other forces.
    const curvature = alongWall(w(wallAcceleration).minus(i({ ...acceleration, initial: 0 })), w).times(
      resolved.over(nu),
    );
    const bend = depth
      .times(depth.plus(gap(w, pair).max(i(spacing).times(NEAREST))))
      .times(facing(i, w, pair).times(0.5));
    const change = slipOf(i, w, pair)
      .times(stretchOf(i, w, pair).times(i(frictionGain)))
      .plus(w(wallSpin).times(pair.offset))
      .minus(curvature.times(bend));
    const room = is(conditionOf(w, options), 'free-slip').select(0, w(volume));
    return [asFluid(i, w, pair, { velocity: i(velocity).minus(change), mass: room.times(i(density)) })];
  };
}

function frictionFinder(kernel: KernelShape, options: OneSided): Operator {
  const { wall = WALL, roughness = 0, gravity = [] } = options;
  return assign(frictionGain, (i) => {
    const mean = (term: PairTerm<Scalar>): Scalar =>
      weightedMean(within(i, { from: [wall] }), volumeWeight(kernel), term);
    const speed = mean((w, pair) => alongWall(slipOf(i, w, pair), w).norm());
    const distance = mean(gap).max(i(spacing).times(NEAREST));
    const height = roughness === 0 ? 0 : mean((w) => propertyOf(w, roughness).max(0));
    const nu = viscosityOf(i, options);
    const spreading = i(spacing)
      .times(magnitude(gravity))
      .sqrt()
      .times(SPREADING.falling)
      .plus(speed.times(SPREADING.sliding));
    const touches = distance.over(i(spacing)).ramp(1, 0.5);
    return wallLawGain(speed, distance, height, nu).plus(
      spreading
        .times(i(company).ramp(...LONELY))
        .times(touches)
        .times(distance)
        .over(nu),
    );
  }).named('wall law');
}

/**
 * A pair with the wall holds only what the boundary conditions know: the normal velocity is the surface's, and ∂p/∂n = ρ(g − a_w)·n.
 * So a stream along a wall at any angle to the lattice feels nothing of its particles. Friction is no slip at the surface, times
 * `wallLawGain`. It goes after `findParticlePacking`. After Zhang, Hu and Adams (2017), J. Comput. Phys. 335, 605.
 */
export function oneSidedWalls(kernel: KernelShape, options: OneSided): OneSidedWalls {
  const from = [options.wall ?? WALL];
  const sticks = Boolean(options.kinematicViscosity) && options.condition !== 'free-slip';
  return {
    filling: {
      from,
      see: (i, w, pair) => [asFluid(i, w, pair, { pressure: pressureBehind(i, w, pair.offset, options) })],
    },
    roundCorners: unseeingFluid,
    contact: { from, see: behindSurface(kernel, options) },
    findPressure: assign(pressure, (w) =>
      weightedMean(w, volumeWeight(kernel), (i, { offset }) => pressureBehind(i, w, offset.negate(), options)),
    )
      .on(...from)
      .from(FLUID)
      .named('pressure in the walls'),
    ...(sticks && { friction: { from, see: sticking(options) }, findFriction: frictionFinder(kernel, options) }),
  };
}
