import { Findings } from '@spume/schema';
import type { Draft } from '../defaults.js';
import { countOfPlaces, placesOf, quantityOf, titlesOf } from '../run/probe-columns.js';
import { checkFace } from './faces.js';
import { wallNamed } from './fluids.js';

/** A spreadsheet holds 16,384 columns. */
const MOST_COLUMNS = 16_000;

export function checkProbes(draft: Draft, findings: Findings): void {
  const { probes, walls, dimensions, periodic } = draft;
  const titles = new Set(['time']);
  for (const [k, probe] of probes.entries()) {
    for (const key of [
      'on',
      'forceOn',
      'reactionOn',
      'momentOn',
      'runUpOn',
      'heatFlowFrom',
      'nusseltOn',
      'spreadOn',
      'contactAngleOn',
    ] as const)
      if (probe[key] !== undefined) wallNamed(walls, probe[key], 'wall', ['probes', k, key], findings);
    const heated = walls.find(({ name }) => name === (probe.heatFlowFrom ?? probe.nusseltOn));
    if (heated) checkFace(draft, heated, probe.face, ['probes', k], findings);
    if (probe.spectrum && new Set(periodic).size < dimensions)
      findings.refuse(['probes', k, 'spectrum'], 'needs every axis to be "periodic"');
    const columns = countOfPlaces(placesOf(probe)) * quantityOf(probe, dimensions).components.length;
    if (titles.size + columns > MOST_COLUMNS)
      return findings.refuse(
        ['probes', k],
        `brings the columns of probes.csv to ${titles.size + columns}, and the limit is ${MOST_COLUMNS.toLocaleString('en')}`,
      );
    const twice = titlesOf(probe, dimensions).find((title) => titles.size === titles.add(title).size);
    if (twice !== undefined)
      findings.refuse(['probes', k, 'name'], `gives the column ${JSON.stringify(twice)}, which is taken`);
  }
}
