import { bulkOf, sampleOf } from '@spume/report';
import { interpolateInferno, interpolateRdBu, interpolateViridis, interpolateYlGnBu } from 'd3-scale-chromatic';
import type { Frame, Scene } from '../protocol.js';

export type Range = readonly [low: number, high: number];
/** The colour at a place from 0 to 1. */
export type ColourMap = (place: number) => string;

/** A way to colour particles: by a field, or by the size or one component of a vector. */
export interface Colouring {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly field: string;
  readonly component?: number;
  readonly map: ColourMap;
  /** Whether its range has 0 in the middle. */
  readonly isSigned?: boolean;
  /** Whether it is of the walls' particles. */
  readonly isOfWalls?: boolean;
  /** What its whole numbers stand for. */
  readonly names?: readonly string[];
}

type Meaning = Pick<Colouring, 'label' | 'unit'> & Partial<Colouring> & { readonly size?: string };

export const VIRIDIS: ColourMap = interpolateViridis;
const HEAT: ColourMap = (place) => interpolateInferno(0.05 + 0.88 * place);
const SIGNED: ColourMap = (place) => interpolateRdBu(1 - place);
/** For whole numbers that are only labels: from a blue for water to a pale green for air. */
const LABELS: ColourMap = (place) => interpolateYlGnBu(0.76 - 0.6 * place);

const MEANINGS: Readonly<Record<string, Meaning>> = {
  velocity: { label: 'Velocity', size: 'Speed', unit: 'm/s' },
  pressure: { label: 'Pressure', unit: 'Pa' },
  density: { label: 'Density', unit: 'kg/m³' },
  temperature: { label: 'Temperature', unit: 'K', map: HEAT },
  rise: { label: 'Rise of temperature', unit: 'K', map: HEAT },
  rate: { label: 'Rate of warming', unit: 'K/s', map: HEAT },
  liquidFraction: { label: 'Liquid fraction', unit: '' },
  phase: { label: 'Fluid', unit: '', map: LABELS },
  level: { label: 'Level of refinement', unit: '', map: LABELS },
  electricPotential: { label: 'Electric potential', unit: 'V' },
  electricField: { label: 'Electric field', unit: 'V/m' },
  charge: { label: 'Charge', unit: 'C/m³', map: SIGNED, isSigned: true },
  displacement: { label: 'Displacement', unit: 'm', isOfWalls: true },
  vonMisesStress: { label: 'Stress, by von Mises', unit: 'Pa', map: HEAT, isOfWalls: true },
  mass: { label: 'Mass', unit: 'kg' },
  acceleration: { label: 'Acceleration', unit: 'm/s²' },
  toSurface: { label: 'Way to the surface', unit: 'm', isOfWalls: true },
  wallForce: { label: 'Force on the wall', unit: 'N', isOfWalls: true },
  apparentViscosity: { label: 'Apparent viscosity', unit: 'm²/s' },
  smoothingLength: { label: 'Smoothing length', unit: 'm' },
  id: { label: 'Particle number', unit: '' },
  error: { label: 'Error', unit: '%', map: HEAT },
};

const FIRST_CHOICES = ['temperature', 'phase', 'velocity'];
const SAMPLES = 2000;

export const countIn = ({ arrays }: Frame): number => arrays.position.length / 3;

/** Every way to colour a frame. A field that is not known here keeps its own name. */
export function colouringsOf({ dimensions, phases, sizes }: Scene, frame: Frame): Colouring[] {
  const names: Record<string, readonly string[] | undefined> = {
    phase: phases,
    level: sizes.map((_, level) => `${level}`),
  };
  const { position: _position, set: _set, ...fields } = frame.arrays;
  return Object.entries(fields).flatMap(([field, { length }]) => {
    const { size, ...meaning }: Meaning = Object.hasOwn(MEANINGS, field) ? MEANINGS[field] : { label: field, unit: '' };
    const perMetre = dimensions === 2 && ['kg', 'N'].includes(meaning.unit);
    const whole = { key: field, field, map: VIRIDIS, ...meaning, unit: meaning.unit + (perMetre ? ' per m' : '') };
    if (length !== 3 * countIn(frame))
      return [{ ...whole, names: Object.hasOwn(names, field) ? names[field] : undefined }];
    const parts = ['x', 'y', 'z'].slice(0, dimensions).map((axis, component) => ({
      ...whole,
      key: `${field}.${axis}`,
      label: `${whole.label} along ${axis}`,
      component,
      map: SIGNED,
      isSigned: true,
    }));
    return [{ ...whole, label: size ?? whole.label }, ...parts];
  });
}

export const chosenAmong = (all: readonly Colouring[], wanted?: string): Colouring =>
  [wanted, ...FIRST_CHOICES].flatMap((key) => all.find((each) => each.key === key) ?? [])[0] ?? all[0];

/** A value for each particle that is drawn. NaN is drawn grey in the fluid, and not at all in a wall. */
export function valuesOf(frame: Frame, { field, component, isOfWalls }: Colouring): Float32Array {
  const [array, count] = [frame.arrays[field], countIn(frame)];
  const [width, values] = [array.length / count, new Float32Array(isOfWalls ? count : frame.fluid)];
  for (let k = 0; k < values.length; k++) {
    let squares = 0;
    for (let part = 0; part < width; part++) squares += array[k * width + part] ** 2;
    const value = width === 1 ? array[k] : component === undefined ? Math.sqrt(squares) : array[k * width + component];
    values[k] = isOfWalls && (k < frame.fluid || squares === 0) ? NaN : value;
  }
  return values;
}

/** Out to round numbers. */
function rounded([low, high]: Range): Range {
  const step = 10 ** Math.floor(Math.log10((high - low) / 3));
  return [Math.floor(low / step + 1e-6) * step, Math.ceil(high / step - 1e-6) * step];
}

/** The range of all but a few strays. It keeps the one before while that fits fairly, so that colours hold still. */
export function rangeOf(values: Float32Array, { names, isSigned }: Colouring, before?: Range): Range {
  if (names) return [0, Math.max(1, names.length - 1)];
  const finite = values.filter(Number.isFinite);
  const [least, most] = bulkOf(sampleOf(0, finite.length, SAMPLES).map((k) => finite[k]));
  const reach = Math.max(-least, most);
  const [low, high] = isSigned ? [-reach, reach] : [Math.abs(least) < 0.2 * most ? 0 : least, most];
  if (!(high - low > 1e-7 * reach)) return isSigned ? [-1, 1] : [low, low + 1];
  if (before && low >= before[0] && high <= before[1] && high - low > 0.4 * (before[1] - before[0])) return before;
  return rounded([low, high]);
}
