// The order in which the parts of a phase run.
import type { Globals } from './globals.js';
import { IterationError } from './iteration.js';
import type { Part, Phase, Program, Repeat } from './program.js';

/** A part, or a repeat with all that it holds. */
export type Nest = { readonly part: Part } | { readonly repeat: Repeat; readonly inside: readonly Nest[] };

/** A phase as a tree. */
export function nestsOf({ phases, repeats }: Program, phase: Phase): Nest[] {
  const between = (first: number, end: number, among: readonly Repeat[]): Nest[] => {
    const nests: Nest[] = [];
    for (let k = first; k < end;) {
      const outermost = among.findLastIndex((each) => each.first === k);
      const repeat: Repeat | undefined = among[outermost];
      nests.push(
        repeat ? { repeat, inside: between(k, repeat.end, among.slice(0, outermost)) } : { part: phases[phase][k] },
      );
      k = repeat?.end ?? k + 1;
    }
    return nests;
  };
  return between(0, phases[phase].length, repeats[phase]);
}

/** Gives "run" for each round of a repeat, and "wait" before it reads the global fields, which must then be up to date. */
export function* roundsOf({ times, maySkip, until }: Repeat, globals: Globals): Generator<'run' | 'wait'> {
  if (!maySkip) yield 'run';
  yield 'wait';
  if (!until) {
    const count = globals.evaluate(times);
    for (let left = maySkip ? Number(count > 0) : count - 1; left > 0; left--) yield 'run';
    return;
  }
  for (let done = 1; !(Math.abs(globals.evaluate(times)) <= until.tolerance); done++) {
    if (done >= until.mostRounds) {
      if (until.mustConverge) throw new IterationError(until, globals.evaluate(times));
      return;
    }
    yield* ['run', 'wait'] as const;
  }
}

function* partsOf(nests: readonly Nest[], globals: Globals): Generator<Part> {
  for (const nest of nests) {
    if ('part' in nest) yield nest.part;
    else for (const turn of roundsOf(nest.repeat, globals)) if (turn === 'run') yield* partsOf(nest.inside, globals);
  }
}

/** The parts of a phase as they are run. Each must have finished before the next is asked for. */
export const partsInOrder = (program: Program, phase: Phase, globals: Globals): Generator<Part> =>
  partsOf(nestsOf(program, phase), globals);
