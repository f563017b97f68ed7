import { localColumn, loopsOf, placeOfRow, range, type Block, type SolveStep } from '@spume/compiler';
import { partsOf, type PreciseColumns } from '../../lowering/precise.js';
import type { Target } from '../code/pass.js';
import { groupsFor, type Shader, type ShaderText } from '../code/shader.js';
import { ParticleText } from '../code/sweep.js';
import type { Routine } from '../conductor/routine.js';
import { RowText, type Workspace } from './rows.js';

/** The vectors that an assembly writes, one after another. The places take one for each axis. */
export const WRITTEN = { source: 0, high: 1, low: 2, places: 3 } as const;

export interface SystemTarget extends Target {
  readonly workspace: Workspace;
  readonly precise: PreciseColumns;
  readonly dimensions: number;
  /** The total in which a row that is too long for its matrix leaves its length. */
  readonly longest: number;
}

export interface CompiledSystem {
  /** The sets that have rows, each with the uniform word of its first. */
  readonly firsts: ReadonlyMap<string, number>;
  readonly before: Routine;
  /** Its arguments are the matrix, the start of what is `WRITTEN`, and the matrix's width. */
  readonly assembly: Shader;
  /** Its argument is the solution. */
  readonly storing: Shader;
}

/** A particle's slot, and its row. */
type Place = readonly [i: string, row: string];

function writeRow(
  rows: RowText,
  block: Block,
  [i, row]: Place,
  firsts: CompiledSystem['firsts'],
  target: SystemTarget,
): void {
  const [{ text }, { conductor, layout, lists, precise }] = [rows, target];
  const [matrix, [written, width]] = [rows.nextMatrix(), rows.next(2)];
  const particle = new ParticleText(text, layout, block.set, i);
  const length = text.variable('length', '0u');
  for (const loop of loopsOf(
    block.couplings.filter(({ source }) => firsts.has(source)).map((sum) => precise.plain(sum)),
  ))
    particle.walk(loop, lists, (_, term, j) => {
      const column = text.let('column', `${text.word(firsts.get(loop.source) as number)} + ${j}`);
      text.block(`if (${term} != 0f && ${column} != ${row})`, () => {
        text.emit(
          `if (${length} < ${width}) { ${matrix.entry(row, length)} = vec2u(bitcast<u32>(${term}), ${column}); }`,
        );
        text.emit(`${length}++;`);
      });
    });
  const longest = `&${text.writes(conductor.totals, 'atomic<u32>')}[${target.longest}]`;
  text.emit(`if (${length} > ${width}) { atomicMax(${longest}, ${length}); }`);
  const place = placeOfRow(
    block,
    range(target.dimensions).map((axis) => localColumn(block.set, axis)),
  );
  const [own, source, guess, ...along] = [block.own, block.source, block.guess, ...place].map((formula) =>
    particle.value(precise.plain(formula)),
  );
  rows.finishRow(matrix, row, own, `min(${length}, ${width})`);
  [source, guess, '0f', ...along].forEach((value, k) =>
    rows.set(rows.word(written, `${k}u * ${matrix.size} + ${row}`), value),
  );
}

export function compileSystem({ label, blocks }: SolveStep, target: SystemTarget): CompiledSystem {
  const { conductor, layout, workspace } = target;
  const present = blocks.filter(({ set }) => layout.sets.has(set));
  const firsts = new Map(present.map(({ set }) => [set, conductor.word()]));
  const byRow = (title: string, write: (rows: RowText, block: Block, place: Place) => void): ShaderText => {
    const text = conductor.text(`${label}: ${title}`);
    for (const block of present) {
      const { room, count } = layout.of(block.set);
      text.stretch(groupsFor(room), (_, i) =>
        text.block(`if (${i} < ${text.word(count)})`, () => {
          const row = text.let('row', `${text.word(firsts.get(block.set) as number)} + ${i}`);
          write(new RowText(text, workspace), block, [i, row]);
        }),
      );
    }
    return text;
  };
  const assembly = byRow('assemble', (rows, block, place) => writeRow(rows, block, place, firsts, target));
  const storing = byRow('store the solution', (rows, { result }, [i, row]) => {
    const solution = rows.word(rows.next(1)[0], row);
    if (result)
      layout.store(rows.text, i, new Map(partsOf(result).map((part, k) => [part, k === 0 ? solution : '0u'])));
  });
  return {
    firsts,
    before: conductor.routine((writer) => conductor.publish(writer, assembly)),
    assembly: assembly.shader(),
    storing: storing.shader(),
  };
}
