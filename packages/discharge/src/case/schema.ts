import { notNegative, number, numbers, positive, record, requiring, text, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import { DISCHARGE_FORMS, type Basin } from '../model/basin.js';

/** A case for the grid model of thermal discharge. */
export interface BasinInput {
  readonly version?: 1;
  readonly description?: string;
  readonly basin: Basin;
  readonly time: {
    readonly end: number;
    readonly step?: number;
    readonly outputEvery?: number;
    readonly probeEvery?: number;
  };
  readonly probes?: readonly { readonly name: string; readonly at: readonly number[] }[];
}

const [MOST_NODES, MOST_PROBES] = [200_000, 1000];

export function basinSchema(): Schema<BasinInput> {
  const liquid = z
    .number()
    .check(
      requiring((value) => value >= 273 && value <= 373.15, 'must be in kelvin, from 273 to 373, since it is of water'),
    );
  const widths = z.array(positive).check(z.minLength(4), z.maxLength(MOST_NODES / 16));
  const range = z
    .tuple([number, number])
    .check(requiring(([low, high]) => low <= high, 'must have its lower end first'));
  const point = numbers(3, 'one for each axis');
  const eddies = record({ horizontal: positive, vertical: notNegative });
  const basin = record({
    cells: record({ x: widths, y: widths, z: widths }).check(
      requiring(
        ({ x, y, z: up }) => x.length * y.length * up.length <= MOST_NODES,
        `are more than the limit of ${MOST_NODES.toLocaleString('en')}`,
      ),
    ),
    form: z.optional(z.enum(DISCHARGE_FORMS)),
    temperature: liquid,
    viscosity: eddies,
    diffusivity: z.optional(eddies),
    river: z.optional(notNegative),
    jet: z.optional(
      record({
        x: range,
        z: range,
        speed: positive,
        degrees: z.optional(z.number().check(z.gt(0), z.lt(180))),
        temperature: liquid,
        warmFrom: z.optional(notNegative),
      }),
    ),
    heated: z.optional(z.array(record({ min: point, max: point, temperature: liquid })).check(z.maxLength(20))),
    surface: z.optional(
      record({
        transferCoefficient: z.optional(notNegative),
        ambient: z.optional(z.number().check(requiring((value) => value > 200, 'must be in kelvin'))),
        wind: z.optional(numbers(2, 'along x and y')),
        skinCoefficient: z.optional(notNegative),
      }).check(
        requiring(
          ({ transferCoefficient, ambient }) => !transferCoefficient || ambient !== undefined,
          'is needed with "transferCoefficient"',
          ['ambient'],
        ),
      ),
    ),
    slip: z.optional(z.boolean()),
    hydrostatic: z.optional(z.boolean()),
    gravity: z.optional(positive),
  });
  return record({
    version: z.optional(z.literal(1)),
    description: z.optional(text),
    basin,
    time: record({
      end: notNegative,
      step: z.optional(positive),
      outputEvery: z.optional(positive),
      probeEvery: z.optional(positive),
    }),
    probes: z.optional(z.array(record({ name: text, at: point })).check(z.maxLength(MOST_PROBES))),
  });
}
