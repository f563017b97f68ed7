import { Scalar } from '@spume/core';
import { apply, columnKey, formulasOf, gathersOf, isScratch, REDUCERS, scalarOf, type Column } from '@spume/compiler';
import type { LoweredSweep } from '../../lowering/lower.js';
import type { OffsetReduction } from '../../lowering/precise.js';
import type { Conductor } from '../conductor/conductor.js';
import { ALARM, FOLD_WORDS } from '../conductor/interpreter.js';
import type { Routine, RoutineWriter } from '../conductor/routine.js';
import type { Layout } from '../memory/layout.js';
import { countColumn } from '../memory/store.js';
import type { Lists } from '../search/lists.js';
import { inFours } from '../../lowering/packs.js';
import { groupsFor, type Shader, type ShaderText } from './shader.js';
import { ParticleText } from './sweep.js';
import { GROUP_SUMS } from './workgroup.js';

/** The sweeps of a pass as one launch, with what the conductor does before and after it. */
export interface CompiledPass {
  readonly before: Routine;
  readonly shader: Shader;
  readonly after: Routine;
  readonly hasLoops: boolean;
}

export interface Target {
  readonly conductor: Conductor;
  readonly layout: Layout;
  readonly lists: Lists;
}

/** A reduction, with its place among the totals. A sum's parts, one from each workgroup, follow its fold. */
interface Placed extends OffsetReduction {
  readonly set: string;
  readonly groups: number;
  readonly total: number;
}

/** WGSL may take it that no number is infinite or NaN, so only the bits can tell. */
const isNotFinite = (bits: string): string => `(${bits} & 0x7f800000u) == 0x7f800000u`;
const isNan = (bits: string): string => `(${bits} & 0x7fffffffu) > 0x7f800000u`;

/** The order of the atomics does not change a greatest value. The ranks are whole numbers in the order of the singles. */
function writeGreatest(text: ShaderText, total: string, value: string): void {
  const bits = text.let('bits', `bitcast<u32>(${value})`);
  const rank = text.let('rank', `select(${bits} | 0x80000000u, ~${bits}, ${bits} >= 0x80000000u)`);
  text.emit(`if (${rank} > atomicLoad(${total})) { atomicMax(${total}, ${rank}); }`);
}

/** `alarmOf` gives the number that a column raises the alarm with. */
function writeSweep(
  text: ShaderText,
  sweep: LoweredSweep,
  reductions: readonly Placed[],
  alarmOf: (column: Column) => number,
  { conductor, layout, lists }: Target,
): void {
  const { room, count } = layout.of(sweep.set);
  const totalAt = (word: number | string): string => `&${text.writes(conductor.totals, 'atomic<u32>')}[${word}]`;
  text.stretch(groupsFor(room), (group, i) => {
    text.comment(`${sweep.set}: ${sweep.labels.join(', ')}`);
    const sums = new Map(
      reductions.filter(({ reducer }) => reducer === 'sum').map((each) => [each, text.variable('part', '0f')]),
    );
    text.block(`if (${i} < ${text.word(count)})`, () => {
      const particle = new ParticleText(text, layout, sweep.set, i);
      particle.gather(sweep, lists);
      const alarm = text.variable('alarm', '0u');
      const raise = (column: Column, isFaulty: string): void =>
        text.emit(`${alarm} = max(${alarm}, select(0u, ${alarmOf(column)}u, ${isFaulty}));`);
      for (const reduction of reductions) {
        const [{ column, reducer, total }, value] = [reduction, particle.value(reduction.value)];
        if (reducer === 'sum') text.emit(`${sums.get(reduction)} = ${value};`);
        else writeGreatest(text, totalAt(total), reducer === 'max' ? value : `-${value}`);
        if (!isScratch(column)) raise(column, isNan(`bitcast<u32>(${value})`));
      }
      for (const [column, bits] of particle.assign(sweep)) if (!isScratch(column)) raise(column, isNotFinite(bits));
      text.emit(`if (${alarm} != 0u) { atomicMax(${totalAt(ALARM)}, ${alarm}); }`);
    });
    for (const four of inFours([...sums])) {
      text.include(GROUP_SUMS);
      const parts = text.let(
        'parts',
        `groupSums(lane, vec4f(${[0, 1, 2, 3].map((k) => four[k]?.[1] ?? '0f').join(', ')}))`,
      );
      text.block('if (lane == 0u)', () =>
        four.forEach(([{ total }], k) =>
          text.emit(`atomicStore(${totalAt(`${total + FOLD_WORDS}u + ${group}`)}, bitcast<u32>(${parts}[${k}]));`),
        ),
      );
    }
  });
}

function collect(writer: RoutineWriter, { column, reducer, base, set, total }: Placed): void {
  const found = new Scalar(writer.take(reducer === 'sum' ? 'sum' : 'greatest', total));
  const value =
    reducer === 'sum'
      ? found.plus(scalarOf(countColumn(set)).times(base))
      : (reducer === 'max' ? found : found.negate()).plus(base);
  writer.assign([{ column, value: apply(REDUCERS[reducer].op, scalarOf(column).node, value.node) }]);
}

export function compilePass(sweeps: readonly LoweredSweep[], title: string, target: Target): CompiledPass {
  const { conductor, layout } = target;
  const reductions = sweeps.flatMap(({ set, reductions: own }) =>
    own.map((reduction): Placed => {
      const groups = groupsFor(layout.of(set).room);
      return {
        ...reduction,
        set,
        groups,
        total: conductor.total(reduction.reducer === 'sum' ? FOLD_WORDS + groups : 1),
      };
    }),
  );
  // The first of them has the greatest number, and so is the one that is named.
  const watched = [...sweeps.flatMap(({ checked }) => checked), ...reductions.map(({ column }) => column)].toReversed();
  const alarms = new Map(watched.map((column, k) => [columnKey(column), k + 1]));
  const text = conductor.text(title);
  for (const sweep of sweeps) {
    const own = reductions.filter(({ set }) => set === sweep.set);
    writeSweep(text, sweep, own, (column) => alarms.get(columnKey(column)) as number, target);
  }
  return {
    before: conductor.routine((writer) => conductor.publish(writer, text)),
    shader: text.shader(),
    after: conductor.routine((writer) => {
      for (const { reducer, total, groups } of reductions)
        if (reducer === 'sum') writer.add('fold', { to: total, b: total + FOLD_WORDS, c: groups });
      writer.add('haltOnAlarm', { c: conductor.cause({ diverged: (alarm) => watched[alarm - 1] }) });
      for (const reduction of reductions) collect(writer, reduction);
    }),
    hasLoops: gathersOf(sweeps.flatMap(formulasOf)).length > 0,
  };
}
