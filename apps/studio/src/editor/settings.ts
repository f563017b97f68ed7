import type { Case } from '@spume/cases';
import schema from '@spume/examples/case.schema.json' with { type: 'json' };
import { valueAt } from '../project/text.js';
import { namesIn } from '../state/editing.js';

/** A key of the case that the form shows. */
export interface Setting {
  readonly path: string;
  readonly label: string;
  readonly unit?: string;
  readonly choices?: readonly string[];
}

const choice = (key: 'name' | 'kernel' | 'walls' | 'integrator', label: string): Setting => ({
  path: `scheme.${key}`,
  label,
  choices: schema.properties.scheme.properties[key].enum,
});

/** The common settings of a case, under their headings. */
export function settingsOf(
  text: string,
  data: unknown,
  running?: Case,
): (readonly [heading: string, settings: readonly Setting[]])[] {
  const has = (...path: readonly string[]): boolean => valueAt(data, [...path]) !== undefined;
  const end = { path: 'time.end', label: 'End time', unit: 's' };
  if (has('basin')) return [['Run', [end, { path: 'basin.river', label: 'Speed of the river', unit: 'm/s' }]]];
  const hasSound = !running || 'soundSpeed' in running.scheme;
  const ofSound = [
    { path: 'scheme.soundSpeed', label: 'Speed of sound', unit: 'm/s' },
    { path: 'scheme.artificialViscosity', label: 'Artificial viscosity' },
    choice('integrator', 'Integrator'),
  ];
  const axes = valueAt(data, ['dimensions']) === 3 ? ['x', 'y', 'z'] : ['x', 'y'];
  return [
    [
      'Run',
      [
        { path: 'spacing', label: 'Spacing', unit: 'm' },
        ...(has('refinement') ? [{ path: 'refinement.spacing', label: 'Finest spacing', unit: 'm' }] : []),
        end,
        ...axes.map((axis, k) => ({ path: `gravity[${k}]`, label: `Gravity along ${axis}`, unit: 'm/s²' })),
      ],
    ],
    ...namesIn(text, 'fluids').map(
      (name, k) =>
        [
          name,
          [
            { path: `fluids[${k}].density`, label: 'Density', unit: 'kg/m³' },
            { path: `fluids[${k}].kinematicViscosity`, label: 'Kinematic viscosity', unit: 'm²/s' },
          ],
        ] as const,
    ),
    [
      'Method',
      [
        choice('name', 'Scheme'),
        choice('kernel', 'Kernel'),
        choice('walls', 'Walls'),
        ...(hasSound ? ofSound : []),
        { path: 'scheme.cfl', label: 'Courant number' },
      ],
    ],
  ];
}
