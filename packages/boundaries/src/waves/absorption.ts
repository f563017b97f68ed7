import {
  acceleration,
  accumulate,
  assign,
  mass,
  onHost,
  position,
  presentValue,
  rateField,
  reduce,
  scalar,
  scalarField,
  sequence,
  time,
  timeOf,
  vector,
  vectorField,
  velocity,
  WALL,
  type Field,
  type Operator,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Settable,
  type Vector,
} from '@spume/core';
import { following, parametersAskedBy } from '@spume/core/internal';
import { along, div, dot } from '@spume/core/real';
import { atan2, cos, sin } from '@spume/elementary';
import { motionNumber } from '../fields.js';
import type { Paddle } from './paddle.js';
import { heightOverStroke, wavenumber, type Water } from './theory.js';

export interface DampingZone {
  /** It grows from nothing at the plane through one point to its full rate at the other, and stays so beyond. */
  readonly from: readonly ScalarLike[];
  readonly to: readonly ScalarLike[];
  /** β, in 1/s. */
  readonly rate: ScalarLike;
  /** The flow that it leaves alone. None by default. */
  readonly velocity?: readonly ScalarLike[];
}

/** dv_i/dt = −β s² (v_i − v₀), with s the fraction of the way through the zone. Altomare et al. (2017), Coastal Eng. 127, 37. */
export function dampingZone({ from, to, rate, velocity: calm = from.map(() => 0) }: DampingZone): Operator {
  const way = along(to, from, -1);
  return accumulate(acceleration, (i) => {
    const share = i(position)
      .minus(vector(from))
      .dot(vector(way.map((x) => div(x, dot(way, way)))))
      .max(0)
      .min(1);
    return i(velocity)
      .minus(vector(calm))
      .times(share.squared().times(scalar(rate).negate()));
  }).named('damping zone');
}

export interface AbsorbingPiston {
  /** The piston's `motionNumber`. It pushes along +x. */
  readonly motion: number;
  readonly paddle: Paddle;
  readonly water: Water;
  /** The x of its face at rest. */
  readonly face: number;
  /** The gauge reaches this far either side of its middle, which is 1.5 times as far from the face. */
  readonly reach: number;
  /** How long the water in front of it is, in m. By default, ten of its waves. */
  readonly length?: number;
  /** The time in which it returns to its place, in s. One period by default. Longer waves are absorbed less. */
  readonly returnTime?: number;
}

export interface Absorption {
  /** Shifts the piston. It goes after `movingWalls`, in `driven`. */
  readonly driven: Operator;
  /** Reads the gauge, and sets the rate of the shift. */
  readonly rates: Operator;
}

/** How far an absorbing piston is from where its motion has it. */
export const pistonShift = (motion: number): Field<Scalar> =>
  scalarField(`shift of piston ${motion}`, { global: true, initial: 0 });

/** In reaches, from the piston's face to the middle of its gauge. */
const GAUGE = 1.5;
const SAMPLES_IN_WAVE = 256;
const USUAL_WAVELENGTHS = 10;
/** In radians. A longer lag would need a gain that is far too high for longer waves. */
const MOST_LAG = Math.PI / 4;

/** dX/dt = u − X/returnTime − stiffness ∫X dt, where lagTime du/dt = gain (η_wanted − η) − u. */
const TUNED = ['gain', 'lagTime', 'returnTime', 'stiffness'] as const;
type Tuning = Readonly<Record<(typeof TUNED)[number], number>>;

/**
 * The integral brings the mean of X back to 0 whatever the mean level does. The piston feeds waves whose frequency is under
 * √stiffness, so that is at most half that of the flume's slowest seiche. Both ways back make it answer early, and so does the
 * gauge's distance. The lag undoes that at the paddle's period.
 */
function tuningOf({ paddle, water, reach, length, returnTime = paddle.period }: AbsorbingPiston): Tuning {
  const frequency = (2 * Math.PI) / paddle.period;
  const k = wavenumber(frequency, water);
  const seiche = (Math.PI * Math.sqrt(water.gravity * water.depth)) / (length ?? (2 * Math.PI * USUAL_WAVELENGTHS) / k);
  const stiffness = Math.min(1 / returnTime, seiche / 2) ** 2;
  const [inPhase, ahead] = [1 - stiffness / frequency ** 2, 1 / (frequency * returnTime)];
  const lag = Math.min(MOST_LAG, atan2(ahead, inPhase) + k * GAUGE * reach);
  return {
    returnTime,
    stiffness,
    lagTime: sin(lag) / (cos(lag) * frequency),
    gain: (frequency * Math.hypot(inPhase, ahead)) / (cos(lag) * heightOverStroke('piston', k * water.depth)),
  };
}

/**
 * dX/dt = −(ω/m) (η − η_wanted) in addition to the piston's own motion, which cancels the wave that it would reflect.
 * The gauge weighs the water in front of it. Schäffer and Klopman (2000), J. Waterw. Port Coast. Ocean Eng. 126, 88; in
 * SPH, Altomare et al. (2017). They take the long wave's ω/m = √(g/d); here it is that of the paddle's period. A change of the mean
 * level is no wave, and the piston keeps its mean place.
 */
export function absorbingPiston(piston: Settable<AbsorbingPiston, 'motion'>): Absorption {
  const { motion, paddle, water, reach } = piston;
  const asked = parametersAskedBy(() => [paddle.period, paddle.stroke(0), paddle.elevation(0, 0)]);
  const present = following([piston, asked], ([plain]: [AbsorbingPiston]) => ({ ...plain, ...tuningOf(plain) }));
  const parameters = parametersAskedBy(present);
  // The tuning is no formula, so where it follows a parameter, the host gives it.
  const tunings =
    parameters.length > 0
      ? [vectorField(`tuning of piston ${motion}`, { global: true, size: () => TUNED.length })]
      : [];
  const tuned = (i: Particle, key: keyof Tuning): ScalarLike =>
    tunings[0] ? i(tunings[0]).at(TUNED.indexOf(key)) : present()[key];
  const global = (name: string): Field<Scalar> =>
    scalarField(`${name} at piston ${motion}`, { global: true, initial: 0 });
  const [shift, weighed, still, speed] = [pistonShift(motion), global('mass'), global('still mass'), global('speed')];
  const wanted = vectorField(`gauge of piston ${motion}`, { global: true, size: () => 2 });
  const [answer, drift] = [global('answer'), global('drift')];
  const pushed = (field: Field<Vector>, by: Field<Scalar>): Operator =>
    assign(field, (i) =>
      vector(
        i(field).components.with(
          0,
          i(field)
            .at(0)
            .plus(i(motionNumber).equals(motion).select(i(by), 0)),
        ),
      ),
    );
  const share = (i: Particle): Scalar =>
    scalar(1)
      .minus(
        i(position)
          .at(0)
          .minus(i(wanted).at(0).plus(i(shift)))
          .abs()
          .over(reach),
      )
      .max(0);
  return {
    driven: sequence([
      onHost({
        reads: [time],
        writes: [wanted, ...tunings],
        parameters,
        sampleEvery: presentValue(paddle.period) / SAMPLES_IN_WAVE,
        work(state) {
          const [now, own] = [timeOf(state), present()];
          const x = paddle.stroke(now) + GAUGE * own.reach;
          const tuning = Object.fromEntries(tunings.map(({ name }) => [name, TUNED.map((key) => own[key])]));
          return { ...state, globals: { ...tuning, [wanted.name]: [own.face + x, paddle.elevation(x, now)] } };
        },
      }),
      sequence([pushed(position, shift), pushed(velocity, speed)]).on(WALL),
    ]).named('absorbing piston'),
    rates: sequence([
      reduce(weighed, 'sum', (i) => i(mass).times(share(i))),
      assign(still, (i) => i(still).greaterThan(0).select(i(still), i(weighed))),
      assign(rateField(answer), (i) => {
        const elevation = i(still)
          .greaterThan(0)
          .select(i(weighed).over(i(still)).minus(1).times(water.depth), 0);
        return i(wanted).at(1).minus(elevation).times(tuned(i, 'gain')).minus(i(answer)).over(tuned(i, 'lagTime'));
      }),
      assign(rateField(drift), (i) => i(shift).times(tuned(i, 'stiffness'))),
      assign(speed, (i) =>
        i(answer)
          .minus(i(shift).over(tuned(i, 'returnTime')))
          .minus(i(drift)),
      ),
      assign(rateField(shift), (i) => i(speed)),
    ]).named('absorbing piston'),
  };
}
