import type { Mesh } from './weld.js';

/** Side s of the mesh runs from corner s to this corner of the same triangle. */
export const nextCorner = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

export const [OPEN, CROWDED]: readonly [number, number] = [-1, -2];

/** For each side of each triangle, the one other side on its edge; or `OPEN` if there is none, `CROWDED` if several. */
export function twinsOf({ corners, vertices }: Mesh): Int32Array {
  const twins = new Int32Array(corners.length).fill(OPEN);
  const firstSides = new Map<number, number>();
  for (let side = 0; side < corners.length; side++) {
    const [from, to] = [corners[side], corners[nextCorner(side)]];
    const edge = Math.min(from, to) * vertices.length + Math.max(from, to);
    const first = firstSides.get(edge);
    if (first === undefined) firstSides.set(edge, side);
    else if (twins[first] === OPEN) [twins[first], twins[side]] = [side, first];
    else {
      if (twins[first] >= 0) twins[twins[first]] = CROWDED;
      twins[first] = twins[side] = CROWDED;
    }
  }
  return twins;
}
