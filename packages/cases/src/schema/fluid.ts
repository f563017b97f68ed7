import {
  maybe,
  needed,
  notNegative,
  number,
  oneOf,
  positive,
  record,
  requiring,
  text,
  type Schema,
} from '@spume/schema';
import * as z from 'zod/mini';
import type { Fluid, RheologyInput, ShapeInput } from '../case.js';
import { thermalKeys } from './heat.js';
import type { Space } from './parts.js';

function rheologySchema(): Schema<RheologyInput> {
  const consistency = needed(positive, 'K, in Pa sⁿ');
  const plateaus = (index: Schema<number>): Schema<NonNullable<RheologyInput['cross']>> =>
    record({
      restViscosity: needed(positive, 'μ₀, in Pa s'),
      limitViscosity: maybe(notNegative, 'μ∞, in Pa s. Default: 0'),
      timeConstant: needed(positive, 'λ, in s'),
      index: needed(index, 'n, the index of the power law between the two'),
    });
  const powerLaw = record({
    consistency,
    index: needed(positive, 'n: under 1 for a fluid that thins with shear'),
    leastShearRate: maybe(positive, 'In 1/s. Below it the viscosity stays the same. The default suits the time step'),
  });
  const herschelBulkley = record({
    yieldStress: needed(positive, 'In Pa'),
    consistency,
    index: maybe(positive, "n. Default: 1, which is Bingham's fluid"),
    regularisation: maybe(
      positive,
      'm, in s. More gives less creep and shorter steps. The default suits the time step',
    ),
  });
  const laws = {
    powerLaw: maybe(powerLaw, 'μ = K γ̇ⁿ⁻¹'),
    carreau: maybe(plateaus(positive), 'μ = μ∞ + (μ₀ − μ∞) (1 + (λγ̇)²)^((n − 1)/2)'),
    cross: maybe(plateaus(z.number().check(z.gte(0), z.lt(1))), 'μ = μ∞ + (μ₀ − μ∞)/(1 + (λγ̇)¹⁻ⁿ)'),
    herschelBulkley: maybe(herschelBulkley, 'μ = K γ̇ⁿ⁻¹ + τ (1 − exp(−mγ̇))/γ̇'),
  };
  return record(laws).check(oneOf(Object.keys(laws)));
}

export function fluidSchema(space: Space, shape: Schema<ShapeInput>): Schema<Partial<Fluid>> {
  const { point } = space;
  const fill = record({
    level: needed(number, 'The height coordinate of the surface, in m'),
    in: maybe(text, 'The name of the container to fill. Default: all'),
    from: maybe(point, 'Fills only the space that is joined to this point, such as the inside of a hollow solid'),
  });
  const kinds = {
    shape: maybe(shape, 'Where the fluid starts. What lies in a wall is left out'),
    fill: maybe(fill, 'Fills up to a level'),
    particles: maybe(text, 'A CSV file of particles, relative to the case file'),
  };
  return record({
    name: maybe(text, 'What probes and surface tensions call it. Fluids with one name are one phase'),
    density: maybe(positive, "In kg/m³. Default: the first fluid's, or 1000"),
    kinematicViscosity: maybe(
      notNegative,
      "In m²/s. Default: the first fluid's if that is as dense, or 1e-6, or 1.5e-5 for a gas",
    ),
    rheology: maybe(rheologySchema(), 'A viscosity that depends on the shear rate, in place of kinematicViscosity'),
    gas: maybe(z.boolean(), 'Default: whether another fluid is 100 times as dense'),
    soundSpeed: maybe(positive, "In m/s. Default: the scheme's, or more for a light fluid"),
    exponent: maybe(positive, "γ of its equation of state. Default: the scheme's, or 1.4 for a gas"),
    permittivity: maybe(positive, "In F/m. Default: a vacuum's"),
    conductivity: maybe(notNegative, 'In S/m. Default: 0, for a perfect dielectric'),
    velocity: maybe(point, 'At the start, in m/s. Default: at rest'),
    ...thermalKeys(space),
    ...kinds,
  }).check(
    oneOf(Object.keys(kinds)),
    requiring(
      ({ rheology, kinematicViscosity }) => !rheology || !kinematicViscosity,
      'replaces "kinematicViscosity", so give only one',
      ['rheology'],
    ),
  );
}
