// Probes that read a field by its name, which may be the case's own.
import { density, massWeighted, pressure, scalarsOf, valuesOf, velocity, type Field, type Particle } from '@spume/core';
import { widthOf } from '@spume/core/internal';
import { pointProbe } from '@spume/measure';
import { maybe, text } from '@spume/schema';
import type { Space } from '../keys/keys.js';
import { checkFieldName, fieldNamed, type OwnCode } from '../keys/named-fields.js';
import { positiveKernel } from '../records/queries.js';
import { readersAtPoints } from './points.js';
import { probeKind, sharedKeys, vectorColumns, type Measured } from './shared/kind.js';
import { placesSchema } from './shared/places.js';
import { overAllRanks } from './shared/reading.js';

const usual = [velocity, density, pressure];

/** A symbol, so that the field stays out of the case as it is stored. */
const FIELD = Symbol('field');
const resolved = (own: OwnCode, name = ''): object => ({ [FIELD]: fieldNamed(own, name, usual) });
/** A name that is no field has been refused before anything is read. */
const fieldOf = (probe: object): Field => (probe as { [FIELD]?: Field })[FIELD] ?? density;

const partsOf = (field: Field, dimensions: number): number[] => [...Array(widthOf(field, dimensions)).keys()];

function measured(field: Field, dimensions: number, quantity: string): Measured {
  const [shape, parts] = [field.shape(dimensions), partsOf(field, dimensions)];
  const numbered = parts.map((k) => (shape.length === 0 ? '' : `.${k}`));
  const isVector = shape.length === 1 && parts.length === dimensions;
  return { quantity, unit: '', components: isVector ? vectorColumns(dimensions) : numbered };
}

export const fieldAt = probeKind({
  key: 'fieldAt',
  keys: (space: Space) => ({
    fieldAt: maybe(placesSchema(space), 'The "field" at a point, on a line or on a grid'),
    field: maybe(text, 'The name of the field to read: density, pressure, velocity, or one of your own'),
    ...sharedKeys,
  }),
  resolve: (probe, own) => resolved(own, probe.field),
  measures: (dimensions, probe) => measured(fieldOf(probe), dimensions, fieldOf(probe).name),
  places: (probe) => probe.fieldAt,
  isMarked: true,
  fields: (probe) => [fieldOf(probe)],
  checkKeys: ({ field }, path, { description }, findings) =>
    field === undefined
      ? findings.refuse([...path, 'field'], 'is missing')
      : checkFieldName(description, field, { usual }, [...path, 'field'], findings),
  readers(setup) {
    const byName = new Map<string, ReturnType<typeof readersAtPoints>>();
    return (probe) => {
      const field = fieldOf(probe);
      const parts = partsOf(field, setup.description.dimensions).map((k) => (j: Particle) => scalarsOf(j(field))[k]);
      const readerAt =
        byName.get(field.name) ?? readersAtPoints(setup, pointProbe(positiveKernel(setup), parts), parts.length);
      byName.set(field.name, readerAt);
      return readerAt(probe, probe.fieldAt);
    };
  },
});

export const totalOf = probeKind({
  key: 'totalOf',
  keys: () => ({
    totalOf: maybe(
      text,
      'The name of a field f, for the sum of mass × f over the fluid; or of a global field, for its value',
    ),
    of: sharedKeys.of,
  }),
  resolve: (probe, own) => resolved(own, probe.totalOf),
  measures: (dimensions, probe) =>
    measured(fieldOf(probe), dimensions, fieldOf(probe).global ? probe.totalOf : `mass × ${probe.totalOf}`),
  fields: (probe) => [fieldOf(probe)],
  checkKeys: (probe, path, { description }, findings) =>
    checkFieldName(description, probe.totalOf, { usual, mayBeGlobal: true }, [...path, 'totalOf'], findings),
  readers: (setup) => (probe) => {
    const field = fieldOf(probe);
    const parts = partsOf(field, setup.description.dimensions);
    if (field.global) return ({ state }) => parts.map((k) => state.globals[field.name]?.[k] ?? NaN);
    return overAllRanks(setup, ({ state }) => {
      const values = valuesOf(state, field);
      return parts.map((part) => massWeighted(state, (k) => values[k * parts.length + part]));
    });
  },
});
