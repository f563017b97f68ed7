import { cbrt } from '@spume/elementary';
import { sizeOf } from '@spume/geometry/internal';
import type { Tension } from '@spume/multiphase';
import { list, maybe, needed, number, positive, record, requiring, text } from '@spume/schema';
import * as z from 'zod/mini';
import { checkFluidName } from '../fluids/checks.js';
import { declareKeys, MOST_ENTRIES } from '../keys/keys.js';
import type { Feature, Outline, WithSettings } from '../records/record.js';
import { setting } from '../records/setting.js';
import { marangoniSpeed, tensionVariation } from './heat/temperatures.js';

const tensionSchema = record({
  between: needed(
    list(text).check(requiring((names) => names.length === 2, 'must have the names of two fluids')),
    'The names of two fluids',
  ),
  coefficient: needed(positive, 'σ, in N/m'),
  slope: maybe(number, 'dσ/dT, in N/(m K). Default: 0'),
});

const keys = declareKeys(() => ({
  case: { surfaceTension: maybe(list(tensionSchema).check(z.maxLength(MOST_ENTRIES)), 'Between pairs of fluids') },
}));

const settings = { tensionForm: setting(z.enum(['curvature', 'stress']), 'How surface tension is found', 'curvature') };

/** The case's surface tensions, between numbered phases. */
const tensionsIn = ({ description, phases }: Outline<typeof keys>): (Tension & { readonly coefficient: number })[] =>
  (description.surfaceTension ?? []).map(({ between: [a, b], coefficient, slope }) => ({
    between: [phases.numberOf(a), phases.numberOf(b)],
    coefficient,
    variation: tensionVariation(description, slope),
  }));

/** Tension at the interface between two fluids. */
export const surfaceTension: WithSettings<Feature<typeof keys>, typeof settings> = {
  keys,
  settings,
  isUsed: ({ description }) => Boolean(description.surfaceTension?.length),
  fluidNames: (description) => (description.surfaceTension ?? []).flatMap((tension) => tension.between),
  needs: () => [{ what: 'surface tension', path: ['surfaceTension'], assumes: ['pressure on particles'] }],
  checkKeys({ description }, findings) {
    const pairs = new Set<string>();
    description.surfaceTension?.forEach(({ between: [a, b] }, k) => {
      const [path, pair] = [['surfaceTension', k, 'between'], `"${a}" and "${b}"`];
      for (const name of new Set([a, b]))
        checkFluidName(description, name, path, findings, `${pair} are no known pair: `);
      if (a === b) findings.refuse(path, `${pair} are one fluid, and a surface tension needs two`);
      if (pairs.size === pairs.add(JSON.stringify([a, b].sort())).size)
        findings.refuse(path, `${pair} already have a surface tension`);
    });
  },
  // Those that Laplace's pressure in the smallest body can give, and Marangoni's stress.
  speeds(site) {
    const { description, wet, fluids, phases } = site;
    const sizes = [wet, ...fluids.map(({ shape }) => shape.bounds)].flatMap(sizeOf);
    const radius = Math.max(Math.min(...sizes) / 2, 2 * description.spacing);
    const capillary = tensionsIn(site).map(({ coefficient, between: [a, b] }) => {
      const meanDensity = (phases.materials[a].density + phases.materials[b].density) / 2;
      return (coefficient * (description.dimensions - 1)) / (radius * meanDensity);
    });
    const slope = Math.max(...(description.surfaceTension ?? []).map((tension) => Math.abs(tension.slope ?? 0)));
    return {
      squared: 2 * Math.max(...capillary),
      driven: description.fluids.map((fluid) => marangoniSpeed(site, fluid, slope)),
    };
  },
  // A drop starts with Laplace's pressure for a ball of its volume.
  pressureJump(setup, phases, volume) {
    const { dimensions } = setup.description;
    const tension = tensionsIn(setup).find(({ between: pair }) => phases.every((k) => pair.includes(k)));
    const radius = dimensions === 2 ? Math.sqrt(volume / Math.PI) : cbrt((0.75 * volume) / Math.PI);
    return ((tension?.coefficient ?? 0) * (dimensions - 1)) / radius;
  },
  options: (setup) => ({ surfaceTension: tensionsIn(setup) }),
};
