import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EditedSet } from '../src/state/edited-set.js';
import type { ParticleSet } from '../src/state/particles.js';

const setWith = (ids: readonly number[]): ParticleSet => ({
  count: ids.length,
  fields: {
    id: { width: 1, values: Float64Array.from(ids), uniform: false },
    tag: { width: 2, values: Float64Array.from(ids.flatMap((id) => [-id, id / 2])), uniform: false },
    size: { width: 1, values: Float64Array.of(7), uniform: true },
  },
});

const edits = fc.array(
  fc.record({ every: fc.integer({ min: 1, max: 30 }), dropsHighest: fc.boolean(), added: fc.nat(20) }),
  { maxLength: 20, size: 'max' },
);

test('an edited set has the particles and the highest id that a plain list would', () =>
  fc.assert(
    fc.property(fc.nat(200), edits, (count, all) => {
      let made = 0;
      // Ids that differ, in no order.
      const fresh = (length: number): number[] => Array.from({ length }, () => (++made * 389) % 1009);
      const highestIn = (list: readonly number[]): number => list.indexOf(Math.max(...list));
      let ids = fresh(count);
      const set = new EditedSet(setWith(ids));
      for (const { every, dropsHighest, added } of all) {
        const [before, wantedBefore, highest] = [set.whole(), setWith(ids), highestIn(ids)];
        const removed = Uint32Array.from(ids.keys()).filter((k) => k % every === 0 || (dropsHighest && k === highest));
        expect(set.some(removed)).toEqual(setWith([...removed].map((k) => ids[k])));
        const newcomers = fresh(added);
        set.splice(removed, setWith(newcomers));
        ids = [...ids.filter((_, k) => !removed.includes(k)), ...newcomers];
        expect([set.count, set.indexOfHighest() ?? -1]).toEqual([ids.length, highestIn(ids)]);
        expect([before, set.whole()]).toEqual([wantedBefore, setWith(ids)]);
      }
    }),
    { seed: 1, numRuns: 30 },
  ));
