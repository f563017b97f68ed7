import { time, type Particles } from '@spume/core';
import { isSolve, onlySets, variableOf, type Part, type Program, type Statement } from '@spume/compiler';
import type { Lowered } from '../../lowering/lower.js';
import { compilePass, type Target } from '../code/pass.js';
import type { Shader } from '../code/shader.js';
import { Chorus } from '../conductor/chorus.js';
import type { Conductor } from '../conductor/conductor.js';
import type { Search } from '../search/search.js';
import { detourOf, type Detour } from './detour.js';
import { Table } from './table.js';

/** Sends some work. It may halt the tape only before it has changed anything, since it is then sent again. */
export type Send = () => void;

/** The parts of a program that the device does by itself. */
export interface Sendable {
  readonly sends: ReadonlyMap<Part, readonly Send[]>;
  readonly shaders: readonly Shader[];
  readonly tables: readonly Table[];
  /** The work that it does only while a shortcut holds. */
  readonly detours: ReadonlyMap<Part, Detour>;
  readonly chorus: Chorus;
}

function sendOfStatements(statements: readonly Statement[], conductor: Conductor): Send {
  const routine = conductor.routine((writer) => {
    for (const { assignments } of statements)
      writer.assign(assignments, (k) => conductor.cause({ diverged: () => assignments[k].column }));
  });
  return () => conductor.play(routine);
}

export function sendableOf(
  program: Program,
  lowered: Lowered,
  particles: Particles,
  target: Target,
  search: Search,
): Sendable {
  const { conductor } = target;
  const [sends, shaders, tables] = [new Map<Part, Send[]>(), [] as Shader[], [] as Table[]];
  lowered.segments.forEach((passes, segment) => {
    const own = passes.flatMap(({ globals, sweeps }, k): Send[] => {
      const statements = sendOfStatements(globals, conductor);
      if (sweeps.length === 0) return [statements];
      const { before, shader, after, hasLoops } = compilePass(sweeps, `pass ${segment + 1}.${k + 1}`, target);
      const pass = (): void => {
        if (hasLoops) search.beforeWalking();
        conductor.play(before);
        conductor.launch(shader);
        conductor.play(after);
      };
      shaders.push(shader);
      return [statements, pass];
    });
    sends.set(segment, own);
  });
  const [detours, chorus] = [new Map<Part, Detour>(), new Chorus(conductor)];
  for (const part of program.phases.step) {
    if (typeof part === 'number' || isSolve(part)) continue;
    const detour = part.shortcut && detourOf(part, program, particles, conductor, chorus);
    if (detour) detours.set(part, detour);
    if (!part.sampleEvery || !variableOf(program, null, time.name)) continue;
    const table = new Table(part, program, onlySets(particles, []), conductor);
    tables.push(table);
    sends.set(part, [() => conductor.play(table.lookUp)]);
  }
  return { sends, shaders: [...shaders, ...chorus.shaders], tables, detours, chorus };
}
