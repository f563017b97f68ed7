// Plain code has no graph. Its derivative is a difference: the twin's work on a nudged state, less its own on the true one.
import { asIn } from '../language/present.js';
import { position } from '../language/standard-fields.js';
import type { HostStep } from '../plan/program.js';
import type { Renewal } from '../plan/rule.js';
import { entryOf, valuesOf, type FieldData, type Particles } from '../state/particles.js';
import { derivativeOf, nudged, slopesOf, tangentName } from './fields.js';
import type { Direction } from './tangent.js';

type Work = (state: Particles) => Particles;

function withField(state: Particles, set: string, name: string, data: FieldData): Particles {
  const { count, fields } = state.sets[set];
  return { ...state, sets: { ...state.sets, [set]: { count, fields: { ...fields, [name]: data } } } };
}

/** A step that also gives the derivatives of its results. */
export function hostWithTangent(step: HostStep, own: HostStep, twin: HostStep, along: Direction): HostStep {
  const writes = own.writes.filter(({ columns }) => along.columnOf(columns[0]));
  if (writes.length === 0) return step;
  const isOfSets = [...own.reads, ...own.writes.map(({ field }) => field)].some(({ global }) => !global);
  return {
    ...step,
    shortcut: undefined,
    reads: [
      ...step.reads,
      ...[...own.reads, ...(isOfSets ? [position] : [])].map((field) => derivativeOf(field, along)),
    ],
    writes: [
      ...step.writes,
      ...writes.map(({ field, set, columns }) => ({
        field: derivativeOf(field, along),
        set,
        columns: columns.flatMap((column) => along.columnOf(column) ?? []),
      })),
    ],
    work(state) {
      const beside = nudged(state, along.name, along.step);
      const [result, moved] = [step.work(state), asIn(beside, () => twin.work(beside))];
      return writes.reduce((next, { field, set }) => {
        const name = tangentName(field.name, along.name);
        const [from, to] = [result, moved].map((each) =>
          set === null ? each.globals[field.name] : valuesOf(each, field, set),
        );
        const values = slopesOf(from, to, along.step);
        return set === null
          ? { ...next, globals: { ...next.globals, [name]: [...values] } }
          : withField(next, set, name, { width: result.sets[set].fields[field.name].width, values, uniform: false });
      }, result);
    },
  };
}

const greatest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** A renewal moves no particle more than this many times as fast as the fastest, unless it has decided otherwise. */
const MOST_GAIN = 100;

/** Particles carry their derivatives along. Where the twin makes the same choices, the difference gives new particles theirs. */
export function renewalWithTangent(renewal: Renewal, twin: Work, { name, step }: Omit<Direction, 'columnOf'>): Renewal {
  const { sets, reads = [] } = renewal;
  const slopeName = tangentName(position.name, name);
  return {
    ...renewal,
    reads: [...reads, ...reads.map((field) => derivativeOf(field, { name }))],
    work(state) {
      const [result, moved] = [renewal.work(state), twin(nudged(state, name, step))];
      const fastest = Math.max(
        ...sets.map((set) => greatest(entryOf(state.sets[set].fields, slopeName)?.values ?? new Float64Array())),
      );
      const isAlike = (set: string): boolean => {
        const [from, to] = [result, moved].map((each) => valuesOf(each, position, set));
        return from.length === to.length && greatest(slopesOf(from, to, step)) <= MOST_GAIN * fastest;
      };
      if (!sets.every(isAlike)) return result;
      let next = result;
      for (const set of sets)
        for (const [field, { values, width }] of Object.entries(result.sets[set].fields)) {
          const [slope, other] = [tangentName(field, name), entryOf(moved.sets[set].fields, field)?.values];
          if (entryOf(result.sets[set].fields, slope)?.uniform === false && other?.length === values.length)
            next = withField(next, set, slope, { width, values: slopesOf(values, other, step), uniform: false });
        }
      return next;
    },
  };
}
