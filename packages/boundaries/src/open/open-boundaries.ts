import {
  createParticles,
  density,
  FLUID,
  id,
  mass,
  phase,
  presentValue,
  smoothingLength,
  valuesOf,
  velocity,
  withFields,
  withoutSome,
  type KernelShape,
  type Operator,
  type Particles,
  type Renewal,
  type ScalarLike,
} from '@spume/core';
import { asIn, byEdits, following, parametersAskedBy } from '@spume/core/internal';
import { plainContact, type Contact } from '../contact.js';
import type { WallMaterial } from '../walls.js';
import { bufferOperators, type BufferOperators, type Surroundings } from './buffer.js';
import { control, type Control } from './control.js';
import { pistonContact } from './piston.js';
import { exchangeIn, fluidBehind, intakeOf, LOOKED_AT, sieveAt } from './exchange.js';
import {
  BUFFER,
  densityAcross,
  cellsOfOpening,
  openingNumber,
  placeInOpening,
  profileFactor,
  toFluid,
  type Opening,
} from './opening.js';
import { fieldsAt, type BufferSizes } from './spots.js';
import { firstSpots } from './vacancies.js';

export interface OpenOptions extends Pick<Control, 'soundFactor' | 'isProjection'>, Surroundings {
  readonly spacing: number;
  readonly smoothingLength: number;
  /** The steps between exchanges of particles, 20 by default. No fluid should move two spacings in that time. */
  readonly every?: number;
}

export interface OpenBoundaries extends BufferOperators {
  /** Looks up what is imposed at the present time. Give it to an integrator as `driven`. */
  readonly driven: Operator;
  /** What the fluid's terms see of the buffer. */
  readonly contact: Contact;
  /** The same for a continuity that sees walls mirrored: an imposed flow then presses on the fluid as a piston does. */
  readonly piston: Contact;
  /** The plan's renewal. */
  readonly renewal: Renewal;
  /**
   * The only fluid that the renewal needs.
   * @internal
   */
  readonly sifts: Renewal['sifts'];
  /** A state with the set "buffer", and without any fluid that lay there. */
  withBuffer(state: Particles): Particles;
}

/** How far a buffer reaches behind its opening: the kernel's radius, and two spacings for the travel between exchanges. */
export const bufferDepth = (radius: number, spacing: number): number =>
  (Math.ceil(radius / spacing - 1e-9) + 2) * spacing;

/**
 * Inlets and outlets. Behind each lies a buffer of particles whose velocity and pressure are imposed, or else fitted to
 * the fluid one h in front. Several phases take a material for each. Tafuni, Domínguez, Vacondio and Crespo (2018), Comput. Methods Appl. Mech. Eng. 342, 604.
 */
export function openBoundaries(
  kernel: KernelShape,
  material: WallMaterial<ScalarLike> | readonly WallMaterial<ScalarLike>[],
  openings: readonly Opening[],
  options: OpenOptions,
): OpenBoundaries {
  const { spacing, every = 20 } = options;
  const materials = [material].flat();
  const [restDensities, depth] = [
    materials.map((each) => each.restDensity),
    bufferDepth(kernel.support * options.smoothingLength, spacing),
  ];
  const sizesNow = following({ ...options, restDensities, depth }, (plain: BufferSizes) => plain);
  const sizes = sizesNow();
  const gates = openings.map((opening, number) => ({ ...opening, number, mesh: cellsOfOpening(opening, spacing) }));
  return {
    ...bufferOperators(gates, kernel, materials, options),
    driven: control(gates, {
      ...options,
      materials: materials.map(({ restDensity, soundSpeed }) => ({ restDensity, soundSpeed })),
    }),
    contact: plainContact(BUFFER),
    piston: pistonContact(gates, options),
    renewal: {
      every,
      sets: [FLUID, BUFFER],
      reads: [
        density,
        velocity,
        mass,
        openingNumber,
        placeInOpening,
        profileFactor,
        toFluid,
        ...(materials.length > 1 ? [phase, densityAcross] : []),
      ],
      writes: gates.map(({ number }) => intakeOf(number)),
      work: byEdits({
        looksAt: LOOKED_AT,
        editsOf: (state) => asIn(state, () => exchangeIn(gates, state, sizesNow())),
      }),
      parameters: parametersAskedBy(() => restDensities.map(presentValue)),
    },
    sifts: { set: FLUID, sieves: gates.map((gate) => sieveAt(gate, sizes)) },
    withBuffer(given) {
      const cut = withoutSome(
        given,
        FLUID,
        fluidBehind(gates, given, sizes).map(({ index }) => index),
      );
      const own = [mass, density, velocity].map((field) => [field.name, valuesOf(cut, field)]);
      const state = withFields(cut, { ...Object.fromEntries(own), [id.name]: (_, index) => index });
      const fields = fieldsAt(firstSpots(gates, state, sizes), sizes, state.sets[FLUID].count);
      const { sets } = createParticles(state.dimensions, {
        [BUFFER]: {
          density: () => sizes.restDensities[0],
          ...fields,
          velocity: (place) => place.map(() => 0),
          [smoothingLength.name]: options.smoothingLength,
        },
      });
      return { ...state, sets: { ...state.sets, ...sets } };
    },
  };
}
