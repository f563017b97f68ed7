import { log, pow } from '@spume/elementary';
import type { Levels } from '@spume/refinement';
import type { Case, CaseInput, ShapeInput } from '../case.js';
import { isIncompressible, type Scheme } from '../scheme/scheme.js';

export const METHODS = ['zones', 'blocks', 'splitting', 'local-steps', 'projection'] as const;
export type Method = (typeof METHODS)[number];

export interface RegionInput {
  readonly shape: ShapeInput;
  readonly spacing?: number;
  readonly on?: string;
}

/** With its defaults. Each method has those of the optional keys that it uses. */
export interface Refinement {
  readonly spacing: number;
  readonly method: Method;
  readonly regions: readonly RegionInput[];
  readonly near: readonly string[];
  readonly surface?: boolean;
  readonly pressure?: { readonly below?: number; readonly above?: number };
  readonly vorticity?: number;
  readonly speed?: number;
  readonly after?: number;
  readonly merge?: boolean;
  readonly children?: number;
  readonly degree?: number;
  readonly blockSize?: number;
  readonly mostParticles: number;
}

export type RefinementInput = Partial<Refinement> & Pick<Refinement, 'spacing'>;

/** The schemes of the methods whose sizes act on each other. The first is the default. */
export const MIXED_SCHEMES: Readonly<Partial<Record<Method, readonly Scheme['name'][]>>> = {
  splitting: ['rhod', 'delta-corrected'],
  'local-steps': ['delta-corrected', 'rhod'],
  projection: ['isph-rhie-chow', 'isph'],
};

export const FLOW_CRITERIA = ['surface', 'pressure', 'vorticity', 'speed'] as const;
export const followsFlow = (keys: Partial<Refinement>): boolean => FLOW_CRITERIA.some((key) => keys[key]);

/** Splitting keeps mass at a free surface, and zones are faster where there is none. */
function methodOf(keys: RefinementInput, { scheme: { name } = {}, gravity }: CaseInput): Method {
  if (isIncompressible(name)) return 'projection';
  if (name === 'rhod' || name === 'delta-corrected') return 'splitting';
  if (name) return followsFlow(keys) ? 'blocks' : 'zones';
  return followsFlow(keys) || (gravity?.some(Boolean) ?? true) ? 'splitting' : 'zones';
}

type Sized = Pick<Case, 'spacing' | 'dimensions'>;

const ratioOf = ({ dimensions }: Sized, children?: number): number =>
  children === 3 && dimensions === 2 ? Math.sqrt(3) : 2;

/** The first level that is at least as fine as a spacing, but for rounding. */
export const levelAt = ({ spacing, ratio = 2 }: Omit<Levels, 'finest'>, wanted: number): number =>
  Math.ceil(log(spacing / wanted) / log(ratio) - 0.05);

export function levelsOf(draft: Sized & Pick<Case, 'refinement'>): Required<Levels> {
  const coarsest = { spacing: draft.spacing, ratio: ratioOf(draft, draft.refinement?.children) };
  return { ...coarsest, finest: levelAt(coarsest, finestSpacingOf(draft)) };
}

export const finestSpacingOf = ({ spacing, refinement }: Pick<Case, 'spacing' | 'refinement'>): number =>
  refinement?.spacing ?? spacing;

/** Structures are always followed, so that they are coupled at one spacing. */
export function refinementOf(input: CaseInput, walls: Case['walls'], mostParticles: number): Refinement | undefined {
  const { refinement: keys, dimensions, spacing } = input;
  if (!keys) return undefined;
  const { method = methodOf(keys, input), regions = [], near = [] } = keys;
  const { children = method === 'projection' && dimensions === 2 ? 3 : 2 ** dimensions } = keys;
  const ratio = MIXED_SCHEMES[method] ? ratioOf(input, children) : 2;
  const own = MIXED_SCHEMES[method]
    ? { children, merge: keys.merge ?? (method !== 'splitting' || regions.length > 0) }
    : { children: undefined, degree: keys.degree ?? (method === 'zones' ? 2 : 1) };
  return {
    mostParticles,
    ...keys,
    ...own,
    method,
    regions,
    near: [...new Set([...near, ...walls.flatMap(({ name, structure }) => (structure ? [name] : []))])],
    spacing: spacing / pow(ratio, levelAt({ spacing, ratio }, keys.spacing)),
  };
}

/** A case at another spacing, with its finer ones in proportion. */
export function withSpacing(input: CaseInput, spacing: number): CaseInput {
  const scaled = (length: number): number => (length * spacing) / input.spacing;
  const { refinement: keys } = input;
  if (!keys) return { ...input, spacing };
  const regions = keys.regions?.map((region) => ({ ...region, spacing: region.spacing && scaled(region.spacing) }));
  return {
    ...input,
    spacing,
    refinement: {
      ...keys,
      regions,
      spacing: scaled(keys.spacing),
      blockSize: keys.blockSize && scaled(keys.blockSize),
    },
  };
}
