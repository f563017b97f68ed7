// Makes walls of the boundary's patches: one container, and a solid for each label.
import type { ShapeInput } from '@spume/cases/internal';
import { box, type Shape } from '@spume/geometry/unchecked';
import { grown } from '@spume/geometry/internal';
import type { Canvas, Patch } from '../drawing/canvas.js';
import { boxesOver, cuttersOf, shapeOf } from '../drawing/cover.js';
import { Reach } from '../drawing/reach.js';
import { unionOf } from '../figures/figure.js';
import { findTank, groupsOf, type FoundTank, type Group, type Roles } from './tank.js';

export interface Solid {
  readonly shape: ShapeInput;
  readonly patches: readonly Patch[];
  /** Whether its shape has filled a hollow that GenCase leaves empty. */
  readonly isHollow: boolean;
}

export interface Walls {
  readonly tank?: FoundTank;
  readonly solids: readonly Solid[];
}

class Solids {
  readonly #parts = new Map<number, Solid[]>();
  /** The hollows that have been filled, each with its label. */
  readonly #filled: [Shape, number][] = [];

  constructor(
    private readonly canvas: Canvas,
    private readonly roles: Roles,
    private readonly reach: Reach,
  ) {}

  #add(solid: Solid): void {
    const { mk } = solid.patches[0];
    this.#parts.set(mk, [...(this.#parts.get(mk) ?? []), solid]);
  }

  /** Fixed walls may overlap one another, and fluid is kept out of all. */
  #cuts(own: Patch, other: Patch): boolean {
    const { isFixed } = this.roles;
    return other.kind !== 'bound' || (other.mk !== own.mk && !(isFixed(own.mk) && isFixed(other.mk)));
  }

  /** A hollow that no fluid can get into is as good as solid, and then needs no thin walls. */
  async addGroup({ patches, figure }: Group): Promise<void> {
    const { canvas } = this;
    const whole = figure.filled && (await canvas.build(figure.filled));
    const isHollow = typeof whole === 'object' && !this.reach.meets(whole);
    if (isHollow) this.#filled.push([whole, patches[0].mk]);
    const cutBy = patches.flatMap((patch) => patch.cutBy);
    const [first, spare] = [patches[0], canvas.where(() => false)];
    const cuts = (other: Patch): boolean => this.#cuts(first, other);
    // What a fill has cut is known only by its nodes, and those belong to one patch each.
    const shape = cuttersOf({ cutBy }, cuts).some(({ fill }) => fill)
      ? unionOf(patches.map((patch) => boxesOver(canvas, patch, spare)))
      : await shapeOf(canvas, { ...first, cutBy }, cuts, spare, isHollow ? figure.filled : figure.shape);
    this.#add({ shape, patches, isHollow });
  }

  /** A fill of a hollow that is solid already adds nothing to it. */
  addFill(patch: Patch): void {
    const [{ canvas }, own] = [this, this.canvas.where((_, number) => number === patch.number)];
    const host = this.#filled.find(
      ([shape, mk]) => !this.#cuts({ ...patch, mk }, patch) && canvas.countWhere(shape, own) === patch.count,
    );
    const spare = canvas.where(({ kind, mk }) => kind === 'bound' && mk === patch.mk);
    if (!host) return this.#add({ shape: boxesOver(canvas, patch, spare), patches: [patch], isHollow: false });
    const parts = this.#parts.get(host[1]) as Solid[];
    parts[0] = { ...parts[0], patches: [...parts[0].patches, patch] };
  }

  /** One for each label. A fixed one that no fluid can touch is left out. */
  all(): Solid[] {
    const { canvas, roles } = this;
    return [...this.#parts].flatMap(([mk, parts]) => {
      const patches = parts.flatMap((part) => part.patches);
      const around = box(grown(canvas.boundsOf(patches), canvas.nodes.space.dp));
      const isNear = !roles.isFixed(mk) || roles.isGauged(mk) || this.reach.meets(around);
      if (!isNear) patches[0].element.note('is left out, since no fluid can get to it');
      return isNear
        ? { shape: unionOf(parts.map(({ shape }) => shape)), patches, isHollow: parts.some((part) => part.isHollow) }
        : [];
    });
  }
}

export async function wallsOn(canvas: Canvas, roles: Roles): Promise<Walls> {
  const patches = canvas.patches.filter(({ kind, count }) => kind === 'bound' && count > 0);
  const groups = groupsOf(patches, roles, canvas.nodes.space.dp);
  const tank = await findTank(
    canvas,
    groups.filter((group) => !roles.isFloating(group.patches[0].mk)),
    roles,
  );
  const solids = new Solids(canvas, roles, new Reach(canvas, roles, { barriers: tank?.shell && [tank.shell] }));
  for (const group of groups) if (!tank?.patches.includes(group.patches[0])) await solids.addGroup(group);
  for (const patch of patches) if (patch.fill) solids.addFill(patch);
  return { tank, solids: solids.all() };
}
