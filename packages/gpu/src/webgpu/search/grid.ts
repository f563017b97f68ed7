import { range, type Space } from '@spume/compiler';
import { FARTHEST_CELL, type Axis } from '../../lowering/grid.js';
import { bitsOf, type ShaderText, type Slab } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';

/** In cells: what a walk allows for rounding, and its share of the distance from the origin. */
const ROUNDING = { least: 1e-3, share: 1e-6 } as const;

/** A stretch of sorted particles, and the turn along each axis in which a walk meets it. */
export interface Span {
  readonly from: string;
  readonly to: string;
  readonly turns: readonly string[];
}

/** The cells of one set. Their sizes are uniform words, so they can change with no new shader. */
export class Grid {
  readonly #words: readonly Readonly<Record<keyof Axis, number>>[];

  /** Where each of up to `limit` cells starts is in `index`, from `first` on. */
  constructor(
    private readonly conductor: Conductor,
    private readonly space: Space,
    readonly index: Slab,
    readonly first: number,
    readonly limit: number,
  ) {
    this.#words = range(space.dimensions).map(() => ({
      cells: conductor.word(),
      perCell: conductor.word(),
      start: conductor.word(),
    }));
  }

  set(axes: readonly Axis[]): void {
    axes.forEach((axis, k) => {
      for (const key of ['cells', 'perCell', 'start'] as const)
        this.conductor.put(this.#words[k][key], bitsOf(axis[key]));
    });
  }

  /** The number of the cell that an anchor is sorted into. */
  cellOf(text: ShaderText, anchor: readonly string[]): string {
    return anchor.reduceRight((row, x, axis) => {
      const [cell, cells] = [text.let('cell', `floor(${this.#along(text, axis, x)})`), this.#cells(text, axis)];
      // An anchor lies in the periodic box, but rounding may put it just outside.
      const inTurn = this.space.periodic[axis]
        ? `clamp(${cell}, 0f, ${cells} - 1f)`
        : `${cell} - ${this.#turnOf(text, axis, cell)} * ${cells}`;
      return text.let('row', `${row} * u32(${cells}) + u32(${inTurn})`);
    }, '0u');
  }

  /**
   * Writes the loops over the spans that hold every anchor within `reach` of a centre. They come in the same order
   * whatever the reach. Where `isShort` holds, there is just one, which means nothing.
   */
  eachSpan(
    text: ShaderText,
    centre: readonly string[],
    reach: string,
    isShort: string,
    visit: (span: Span) => void,
  ): void {
    const places = centre.map((x, axis) => this.#along(text, axis, x));
    const slacks = places.map((place) => text.let('slack', `${ROUNDING.least}f + ${ROUNDING.share}f * abs(${place})`));
    /** Its first and last cell, and whether it would meet itself round a turn and so takes every cell once. */
    const sweepAlong = (axis: number, squaredReach: string): readonly string[] => {
      const half = text.let('half', `sqrt(${squaredReach}) * ${this.#perCell(text, axis)} + ${slacks[axis]}`);
      const [first, last] = ['-', '+'].map((sign) =>
        text.let('cell', `floor(clamp(${places[axis]} ${sign} ${half}, ${-FARTHEST_CELL}f, ${FARTHEST_CELL}f))`),
      );
      if (this.space.periodic[axis]) return [first, last, 'false'];
      const most = text.let('cell', `${first} + ${this.#cells(text, axis)} - 1f`);
      return [first, text.let('last', `min(${last}, ${most})`), text.let('laps', `${last} > ${most}`)];
    };
    const upTo = (first: string, last: string): [string, string] => [
      first,
      `select(${last}, ${first}, ${isShort}) + 1f`,
    ];
    const descend = (axis: number, squaredReach: string, row: string, turns: readonly string[]): void => {
      const [[first, last, laps], cells] = [sweepAlong(axis, squaredReach), this.#cells(text, axis)];
      if (axis > 0)
        return text.for('cell', upTo(first, last), (cell) => {
          const turn = this.#turnOf(text, axis, cell);
          const apart = `max(${cell} - ${places[axis]}, ${places[axis]} - ${cell} - 1f) - ${slacks[axis]}`;
          const gap = text.let('gap', `select(max(${apart}, 0f), 0f, ${laps}) / ${this.#perCell(text, axis)}`);
          descend(
            axis - 1,
            text.let('left', `max(${squaredReach} - ${gap} * ${gap}, 0f)`),
            text.let('row', `${row} * u32(${cells}) + u32(${cell} - ${turn} * ${cells})`),
            [turn, ...turns],
          );
        });
      // Along x the cells of one turn hold one stretch of sorted particles.
      text.for('turn', upTo(this.#turnOf(text, 0, first), this.#turnOf(text, 0, last)), (turn) => {
        const startOf = (cell: string): string =>
          `${text.reads(this.index, 'u32')}[${this.first}u + ${row} * u32(${cells}) + u32(clamp(${cell} - ${turn} * ${cells}, 0f, ${cells}))]`;
        visit({ from: startOf(first), to: startOf(`${last} + 1f`), turns: [turn, ...turns] });
      });
    };
    descend(centre.length - 1, text.let('squared', `${reach} * ${reach}`), '0u', []);
  }

  #cells(text: ShaderText, axis: number): string {
    return text.single(this.#words[axis].cells);
  }

  #perCell(text: ShaderText, axis: number): string {
    return text.single(this.#words[axis].perCell);
  }

  /** A place in cells, counted on through every turn. */
  #along(text: ShaderText, axis: number, x: string): string {
    const cells = `(${x} - ${text.single(this.#words[axis].start)}) * ${this.#perCell(text, axis)}`;
    return text.let('place', `clamp(${cells}, ${-FARTHEST_CELL}f, ${FARTHEST_CELL}f)`);
  }

  /** The half keeps a GPU's inexact division from crossing a whole number. */
  #turnOf(text: ShaderText, axis: number, cell: string): string {
    return text.let('turn', `floor((${cell} + 0.5f) / ${this.#cells(text, axis)})`);
  }
}
