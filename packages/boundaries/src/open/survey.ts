// What the fluid does at each opening, as sums that the host reads.
import {
  assign,
  FLUID,
  ofPhase,
  position,
  reduce,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  spacing,
  vector,
  vectorField,
  velocity,
  volume,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { along } from '@spume/geometry/internal';
import { volumeWeight } from '@spume/operators';
import { velocityAt } from '../node-values.js';
import type { WallMaterial } from '../walls.js';
import {
  BUFFER,
  gasAt,
  holdsLevel,
  isFed,
  nodeOf,
  openingNumber,
  placeInOpening,
  profileFactor,
  toFluid,
  type Gate,
} from './opening.js';

export const isSurveyed = (gate: Gate): boolean => Boolean(gate.discharge ?? gate.radiation) || holdsLevel(gate);

/** ΣW, ΣWp and ΣWu over the nodes of the buffer's liquid, with p carried to the centre's height; and the area that the buffer's flow has. */
export const surveyOf = ({ number }: Gate): Field<Vector> =>
  vectorField(`survey of opening ${number}`, { global: true, size: () => 4 });

/** ΣWρ₀ and ΣWc, by the buffer's phases. It is found where waves are let out of several. */
export const mediumOf = ({ number }: Gate): Field<Vector> =>
  vectorField(`medium of opening ${number}`, { global: true, size: () => 2 });

export const hasMedium = ({ radiation }: Gate, materials: readonly object[]): boolean =>
  Boolean(radiation) && materials.length > 1;

/** ΣW and ΣWp over the nodes of the buffer's gas. It is found at an inlet that lets waves out from under one. */
export const gasOf = ({ number }: Gate): Field<Vector> =>
  vectorField(`gas at opening ${number}`, { global: true, size: () => 2 });

export const readsGas = (gate: Gate): boolean => isFed(gate) && gate.radiation?.level !== undefined;

/** The discharge that an incompressible fluid would have there, in m³/s. */
export const bulkFlowOf = ({ number }: Gate): Field<Scalar> =>
  scalarField(`bulk flow of opening ${number}`, { global: true });

const [filled, head] = ['fluid at the node', 'head at the node'].map((name) => scalarField(name));
const flow = vectorField('velocity at the node');

/** In spacings behind the opening: the middle of the slab that counts the buffer's columns. Between exchanges it stays full. */
const COUNTED = 2;

/** `fitted` is the fluid's pressure, carried to a buffer particle, and `weight` is ρg between that and the centre. */
export function survey(
  gates: readonly Gate[],
  kernel: KernelShape,
  materials: readonly WallMaterial<ScalarLike>[],
  fitted: (i: Centre) => Scalar,
  weight: (i: Particle) => Vector,
  gases: readonly boolean[],
): Operator {
  const isAt = (i: Particle, gate: Gate): Scalar => i(openingNumber).equals(gate.number).select(1, 0);
  const wetness = (i: Particle): Scalar => i(filled).times(scalar(1).minus(gasAt(i, gases)));
  const behindOf = (i: Particle): Scalar => i(toFluid).norm().minus(i(smoothingLength));
  const atCentre = (i: Particle, { normal }: Gate): Scalar =>
    i(head).minus(weight(i).dot(i(placeInOpening).minus(vector(normal).times(behindOf(i)))));
  const gas = (i: Particle, gate: Gate): Vector =>
    vector([1, atCentre(i, gate)])
      .times(i(filled).minus(wetness(i)))
      .times(isAt(i, gate));
  const medium = (i: Particle): Vector =>
    ofPhase(
      i,
      materials.map(({ restDensity, soundSpeed = 0 }) => vector([restDensity, soundSpeed])),
    ).times(wetness(i));
  const sums = (i: Particle, gate: Gate): Vector => {
    const share = scalar(1)
      .minus(behindOf(i).over(i(spacing)).minus(COUNTED).abs())
      .max(0);
    return vector([
      wetness(i),
      wetness(i).times(atCentre(i, gate)),
      wetness(i).times(i(flow).dot(vector(gate.normal))),
      share.times(i(profileFactor)).times(i(volume)).over(i(spacing)),
    ]).times(isAt(i, gate));
  };
  return sequence([
    assign(filled, (i) => nodeOf(i).sum(volumeWeight(kernel))),
    assign(head, fitted),
    assign(flow, (i) => velocityAt(nodeOf(i), kernel)),
    ...gates.map((gate) => reduce(surveyOf(gate), 'sum', (i) => sums(i, gate))),
    ...gates
      .filter((gate) => hasMedium(gate, materials))
      .map((gate) => reduce(mediumOf(gate), 'sum', (i) => medium(i).times(isAt(i, gate)))),
    ...gates.filter(readsGas).map((gate) => reduce(gasOf(gate), 'sum', (i) => gas(i, gate))),
  ]).on(BUFFER);
}

const radiusOf = ({ size }: Gate): number => Math.hypot(...size) / 2;
const distanceBetween = (a: Gate, b: Gate): number => Math.hypot(...along(a.centre, b.centre, -1));

/**
 * The distances from a gate's centre between which there is no opening. Absent unless the gate lets sound out, and another
 * shares the flow that is not imposed.
 */
export function shellOf(gate: Gate, gates: readonly Gate[]): readonly [number, number] | undefined {
  const others = gates.filter((other) => other !== gate);
  if (!gate.radiation?.isSound || isFed(gate) || others.every(isFed)) return undefined;
  const [inner, outer] = [
    radiusOf(gate),
    Math.min(...others.map((each) => distanceBetween(gate, each) - radiusOf(each))),
  ];
  return outer > inner ? [inner, outer] : undefined;
}

/** Q = −∫u·∇φ dV, which holds for any φ that falls from 1 at the gate to 0 at the others, unless the fluid is squeezed. */
export const findBulkFlow = (gate: Gate, [inner, outer]: readonly [number, number]): Operator =>
  reduce(bulkFlowOf(gate), 'sum', (i) => {
    const offset = i(position).minus(vector(gate.centre));
    // φ eases in and out, so that no particle adds a jump as it comes or goes.
    const edge = (outer - inner) / 8;
    const slope = offset
      .norm()
      .ramp(inner, inner + edge)
      .times(offset.norm().ramp(outer, outer - edge))
      .over(outer - inner - edge);
    return i(velocity).dot(offset.unit()).times(slope).times(i(volume));
  }).on(FLUID);
