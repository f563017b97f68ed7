// The keys of a wall that the fluid moves.
import type { RigidBody, StructuralSolver } from '@spume/coupling';
import type { Point } from '@spume/geometry';
import type { Degrees, Face, ShapeInput } from '../case.js';

export const MODELS = ['rigid', 'beam', 'elastic', 'three-step'] as const;

export interface StructureInput extends Pick<
  RigidBody,
  'velocity' | 'locked' | 'hinge' | 'springs' | 'moorings' | 'friction' | 'restitution'
> {
  readonly model?: (typeof MODELS)[number];
  readonly density?: number;
  readonly maxTimeStep?: number;
  readonly mass?: number;
  readonly centreOfMass?: Point;
  readonly inertia?: number | Point | readonly Point[];
  readonly degreesPerSecond?: Degrees;
  readonly contact?: boolean;
  readonly lag?: number;
  readonly youngsModulus?: number;
  readonly poissonRatio?: number;
  readonly clamped?: readonly Face[];
  readonly damping?: number;
  readonly pinned?: readonly Face[];
  readonly elements?: number;
  readonly alpha?: number;
  readonly plate?: boolean;
  readonly held?: ShapeInput;
  readonly refinement?: number;
  readonly hourglass?: number;
  readonly yieldStress?: number;
  readonly sweeps?: number;
  readonly artificialStress?: number;
  /** Only a module can give it. The keys of a material then mean nothing. */
  readonly solver?: StructuralSolver;
}

/** `outside` stands for a `solver`. */
export type Model = (typeof MODELS)[number] | 'outside';

export const modelOf = ({ model, solver, youngsModulus }: StructureInput): Model =>
  model ?? (solver ? 'outside' : youngsModulus === undefined ? 'rigid' : 'elastic');

type Keys = readonly (keyof StructureInput)[];
const FLEXIBLE: Keys = ['model', 'maxTimeStep', 'density', 'youngsModulus', 'poissonRatio', 'clamped', 'damping'];

export const KEYS_OF: Readonly<Record<Model, Keys>> = {
  rigid: [
    'model',
    'maxTimeStep',
    'density',
    'mass',
    'centreOfMass',
    'inertia',
    'velocity',
    'degreesPerSecond',
    'locked',
    'hinge',
    'springs',
    'moorings',
    'friction',
    'restitution',
    'contact',
    'lag',
  ],
  beam: [...FLEXIBLE, 'pinned', 'elements', 'alpha', 'plate'],
  elastic: [...FLEXIBLE, 'held', 'refinement', 'hourglass'],
  'three-step': [...FLEXIBLE, 'held', 'refinement', 'yieldStress', 'sweeps', 'artificialStress'],
  outside: ['solver', 'maxTimeStep'],
};
