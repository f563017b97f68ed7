import type { Case, Setup } from '@spume/cases';
import { levelsOf, solidWorkOf, stepLimitOf } from '@spume/cases/internal';
import { counted, figure, grouped, place } from '../format.js';

export function describeParticles({ counts, description }: Setup): string {
  const { spacing, dimensions, refinement } = description;
  const [about, finest, how] = refinement
    ? [
        'About ',
        ` to ${figure(refinement.spacing, 6)}`,
        `, refined by "${refinement.method}" on ${levelsOf(description).finest + 1} levels`,
      ]
    : ['', '', ''];
  return `${about}${grouped(counts.fluid)} fluid and ${grouped(counts.wall)} wall particles, ${figure(spacing, 6)}${finest} m apart, in ${dimensions}-D${how}`;
}

export function describeStep(description: Case): string {
  const { seconds, cause } = stepLimitOf(description);
  return `${figure(seconds)} s, set by ${cause}`;
}

/** Whatever is switched off is left out. */
export function describeScheme({ scheme: { name, ...choices }, heat }: Case): string {
  if (heat?.only) return `conduction alone: kernel ${choices.kernel}, smoothingRatio ${choices.smoothingRatio}`;
  const weightless =
    heat?.weight === false ? '. Only buoyancy feels gravity, so pressures have no hydrostatic part' : '';
  const parts = Object.entries(choices)
    .filter(([, value]) => value && value !== 'none')
    .map(([key, value]) => (value === true ? key : `${key} ${typeof value === 'number' ? figure(value, 4) : value}`));
  return `${name}: ${parts.join(', ')}${weightless}`;
}

/** A line for each structure, by a title. */
export function describeStructures(setup: Setup): Record<string, string> {
  const { spacing, dimensions } = setup.description;
  const lines = setup.structures.map((each) => {
    const [{ wall, body, beam, keys }, work] = [each, solidWorkOf(setup, each)];
    const what = body
      ? `rigid, ${figure(body.mass, 4)} kg${dimensions === 2 ? ' per m' : ''}, with its centre of mass at ${place(body.centreOfMass, spacing)}`
      : beam
        ? `a beam of ${counted(beam.elements, 'element')}, with a modulus of ${figure(beam.modulus, 4)} Pa`
        : work
          ? `${keys.model}, about ${counted(work.particles, 'particle')} and ${counted(work.substeps, 'substep')} in a step`
          : 'moved by its own solver';
    return [`Structure "${wall.name}"`, what];
  });
  return Object.fromEntries(lines);
}
