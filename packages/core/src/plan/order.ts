import type { Globals } from './globals.js';
import type { Part, Phase, Program } from './program.js';

/** The parts of a phase as they are run. Each count of repeats is read after the first round. */
export function* partsInOrder({ phases, repeats }: Program, phase: Phase, globals: Globals): Generator<Part> {
  const parts = phases[phase];
  for (let k = 0; k < parts.length; k++) {
    const skipped = repeats[phase].find(
      ({ first, maySkip, times }) => maySkip && first === k && !(globals.evaluate(times) > 0),
    );
    if (skipped) {
      k = skipped.end - 1;
      continue;
    }
    yield parts[k];
    const repeat = repeats[phase].find(({ end, maySkip }) => end === k + 1 && !maySkip);
    if (!repeat) continue;
    for (let left = globals.evaluate(repeat.times) - 1; left > 0; left--) yield* parts.slice(repeat.first, repeat.end);
  }
}
