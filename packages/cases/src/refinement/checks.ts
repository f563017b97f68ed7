import { figure, Findings, suggestion } from '@spume/schema';
import type { Case, CaseInput } from '../case.js';
import type { Draft } from '../defaults.js';
import { hasCapillarySurface, melts } from '../heat/heat.js';
import { isMultiphase } from '../phases/phases.js';
import { isCompressible } from '../scheme/scheme.js';
import { modelOf } from '../structures/keys.js';
import { FLOW_CRITERIA, followsFlow, levelAt, levelsOf, MIXED_SCHEMES, type Method, type Refinement } from './keys.js';

const MOST_LEVELS = 7;
const USERS: Readonly<Record<string, readonly Method[]>> = {
  merge: ['splitting', 'local-steps', 'projection'],
  children: ['splitting', 'local-steps', 'projection'],
  degree: ['zones', 'blocks'],
  blockSize: ['blocks'],
};

type Refuse = (path: readonly PropertyKey[], message: string) => void;

function checkSpacings(draft: Draft, { method, regions, spacing, children }: Refinement, refuse: Refuse): void {
  const levels = levelsOf(draft);
  const coarsest = `the case's spacing, ${figure(draft.spacing)} m`;
  if (levels.finest < 1) refuse(['spacing'], `must be less than ${coarsest}`);
  if (levels.finest > MOST_LEVELS)
    refuse(['spacing'], `needs ${levels.finest} levels under ${coarsest}, and the limit is ${MOST_LEVELS}`);
  else if (method === 'blocks' && levels.finest > 1)
    refuse(['spacing'], `must be half ${coarsest}, since "blocks" has two levels`);
  if (children !== undefined && (children === 8) !== (draft.dimensions === 3))
    refuse(['children'], 'must be 3 or 4 in 2-D, and 8 in 3-D');
  regions.forEach(({ spacing: own }, k) => {
    if (own !== undefined && !(levelAt(levels, own) >= 1 && levelAt(levels, own) <= levels.finest))
      refuse(
        ['regions', k, 'spacing'],
        `must be less than ${coarsest}, and no less than the finest, ${figure(spacing)} m`,
      );
  });
}

function checkNames({ walls }: Draft, { near, regions, method }: Refinement, refuse: Refuse): void {
  const named = [
    ...near.map((name, k) => ({ name, path: ['near', k] })),
    ...regions.map(({ on }, k) => ({ name: on, path: ['regions', k, 'on'] })),
  ];
  for (const { name, path } of named) {
    const wall = walls.find((each) => each.name === name);
    if (name !== undefined && !wall)
      refuse(
        path,
        `names no wall${suggestion(
          name,
          walls.map((each) => each.name),
        )}`,
      );
    else if (path[0] === 'regions' && wall?.structure && modelOf(wall.structure) !== 'rigid')
      refuse(path, `"${name}" bends, so a region cannot move with it`);
    else if (path[0] === 'near' && wall?.container && method === 'zones')
      refuse(path, `"${name}" is a container, and a zone round it would hold all of the fluid. Give "regions"`);
  }
}

function checkCompany(draft: Draft, findings: Findings): void {
  const lacks = [
    isMultiphase(draft) && 'several phases',
    melts(draft) && 'melting',
    draft.heat?.only && 'heat alone',
    draft.heat?.surface && 'heat through a free surface',
    hasCapillarySurface(draft) && 'surface tension',
    draft.fluids.some(({ particles }) => particles !== undefined) && 'a table of particles',
    Object.values(draft.fields ?? {}).some((input) => typeof input === 'object' && 'length' in input) &&
      'fields that are lists',
  ].find(Boolean);
  if (lacks) findings.refuse(['refinement'], `does not go with ${lacks}`);
  draft.probes.forEach(({ part, spectrum }, k) => {
    if (part ?? spectrum)
      findings.refuse(
        ['probes', k, part ? 'part' : 'spectrum'],
        'needs particles of one size, so it does not go with "refinement"',
      );
  });
}

/** Refuses keys that are wrong whatever the geometry. */
export function checkRefinementKeys(draft: Draft, input: CaseInput, findings: Findings): void {
  const { refinement: keys } = draft;
  if (!keys) return;
  const refuse: Refuse = (path, message) => findings.refuse(['refinement', ...path], message);
  checkSpacings(draft, keys, refuse);
  checkNames(draft, keys, refuse);
  checkCompany(draft, findings);
  if (keys.regions.length + keys.near.length === 0 && !followsFlow(keys))
    refuse(
      [],
      `must say where: give "regions", "near", or one of ${FLOW_CRITERIA.map((key) => `"${key}"`).join(', ')}`,
    );
  for (const key of keys.method === 'zones' ? FLOW_CRITERIA.filter((each) => keys[each]) : [])
    refuse([key], 'does not go with "zones", which do not follow the flow. Take "blocks" or "splitting"');
  for (const [key, value] of Object.entries(input.refinement ?? {}))
    if (value !== undefined && USERS[key]?.includes(keys.method) === false)
      findings.warn(['refinement', key], `is of no use to "${keys.method}"`);
}

/** Refuses a scheme that a method cannot take. */
export function checkRefinedScheme({ scheme, refinement }: Case, findings: Findings): void {
  if (!refinement) return;
  const [{ method }, names] = [refinement, MIXED_SCHEMES[refinement.method]];
  const refuse = (key: string, message: string): void => findings.refuse(['scheme', key], message);
  if (names && !names.includes(scheme.name))
    refuse('name', `must be "${names.join('" or "')}" for "${method}", whose sizes act on each other`);
  else if (!names && !isCompressible(scheme))
    refuse('name', `must be a compressible scheme for "${method}". An incompressible one takes "projection"`);
  if (refinement.surface && !scheme.freeSurface)
    findings.warn(['refinement', 'surface'], 'asks for nothing, since the fluid has no free surface');
  if (!isCompressible(scheme)) return;
  if (names && scheme.walls === 'dynamic')
    refuse('walls', `"dynamic" walls keep a density of their own, which "${method}" cannot pass between sizes`);
  if (scheme.frame === 'eulerian')
    refuse('frame', '"eulerian" holds particles still, so it does not go with "refinement"');
  if (method === 'local-steps' && scheme.integrator !== 'rk4') refuse('integrator', 'must be "rk4" for "local-steps"');
  else if (scheme.integrator === 'verlet')
    refuse('integrator', '"verlet" needs the step before, which a new particle lacks');
}
