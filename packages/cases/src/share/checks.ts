import { Findings, type Path } from '@spume/schema';
import type { Probe } from '../case.js';
import type { Draft } from '../defaults.js';
import { modelOf } from '../structures/keys.js';

/** These need the whole fluid at once: its Fourier transform, its main body, or its interfaces. */
const WHOLE_PROBES: readonly (keyof Probe)[] = ['spectrum', 'runUpOn', 'spreadOn', 'contactAngleOn', 'part'];
const WHOLE_MEASURES: readonly Probe['measure'][] = ['area', 'circularity'];

/** Refuses what several ranks cannot share. */
export function checkShareable({ refinement, scheme, output, walls, probes }: Draft, findings: Findings): void {
  const refuse = (path: Path, what: string): undefined =>
    findings.refuse(path, `${what} cannot run on MPI yet. Leave it out, or run the case in one process`);
  if (refinement) refuse(['refinement'], 'refinement');
  if (scheme.projectOn === 'grid') refuse(['scheme', 'projectOn'], 'a projection on a grid');
  if (output.surface) refuse(['output', 'surface'], 'the mesh of the free surface');
  walls.forEach(({ structure }, k) => {
    if (structure && modelOf(structure) !== 'rigid') refuse(['walls', k, 'structure'], 'a structure that is not rigid');
  });
  probes.forEach((probe, k) => {
    for (const key of WHOLE_PROBES) if (probe[key] !== undefined) refuse(['probes', k, key], `a probe's "${key}"`);
    if (WHOLE_MEASURES.includes(probe.measure)) refuse(['probes', k, 'measure'], `the measure "${probe.measure}"`);
  });
}
