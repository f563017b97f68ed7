import { FLUID, observerSet, phase, scalarField, sequence, type Condition, type Field, type Scalar } from '@spume/core';
import { keysOfCode, writableKeys, type GeoKeys } from '@spume/io/internal';
import { columnSet, waterColumns, type WaterColumns } from '@spume/measure/unchecked';
import { figure, grouped } from '@spume/schema';
import { hasPhases } from '../../fluids/phases.js';
import { present } from '../../records/needs.js';
import { flowSpeed, positiveKernel } from '../../records/queries.js';
import type { Feature, Prepared } from '../../records/record.js';
import type { PlacedTerrain } from '../../scene/terrain.js';
import { bedsOf, hasBed, type Beds } from './bed.js';
import { gridOf, MOST_CELLS, stillWalls, type MapGrid } from './grid.js';
import { mapInputOf, mapKeys, type MapKeys } from './keys.js';

export interface Mapped {
  readonly map: {
    readonly grid: MapGrid;
    readonly wetDepth: number;
    readonly keys?: GeoKeys;
    readonly onMap?: PlacedTerrain['onMap'];
    /** They are found when they are first asked for, which a check of the case never does. */
    beds(): Beds;
  };
}

export const COLUMNS: string = observerSet('columns');
/** By this a column is known on any rank. */
export const cellNumber: Field<Scalar> = scalarField('number of the cell');

/** What a cell adds to a step, in fluid particles' worth. */
const WORK_OF_CELL = 0.3;

/** The liquids themselves, and not what stands in for them. */
function countedBy(setup: Prepared): WaterColumns['counts'] {
  const gases = hasPhases(setup) ? setup.phases.materials.flatMap(({ gas }, number) => (gas ? number : [])) : [];
  const marks = present(setup.parts.map(({ inactive }) => inactive));
  if (gases.length + marks.length === 0) return undefined;
  return (j): Condition =>
    [...marks.map((mark) => j(mark).equals(0)), ...gases.map((number) => j(phase).equals(number).not())].reduce(
      (a, b) => a.and(b),
    );
}

/** Maps of the greatest depth and speed, and of the time of arrival. */
export const maps: Feature<MapKeys, Mapped> = {
  keys: mapKeys,
  isUsed: ({ description }) => Boolean(description.maps),
  needs: () => [{ what: 'a map', path: ['maps'], assumes: ['flow'] }],
  build(site, { shapes, findings }) {
    const { wetDepth = site.finestSpacing / 2, epsg } = mapInputOf(site.description);
    if (stillWalls(site).length === 0)
      return findings.refuse(['maps'], 'needs a wall that stands still, since depths are measured from its floor');
    const [grid, [terrain]] = [gridOf(site), shapes.terrains];
    if (grid.columns * grid.rows > MOST_CELLS)
      return findings.refuse(
        ['maps', 'cell'],
        `gives ${grouped(grid.columns * grid.rows)} cells, and the limit is ${grouped(MOST_CELLS)}`,
      );
    if (!hasBed(site, grid))
      return findings.refuse(['maps'], 'has no floor of a wall that stands still in any of its cells');
    const keys = epsg ? keysOfCode(epsg) : terrain?.keys;
    if (keys && !writableKeys(keys))
      findings.warn(['maps'], 'cannot hold the long text of the terrain\'s coordinate system. Give its "epsg" code');
    let beds: Beds | undefined;
    return { map: { grid, wetDepth, keys, onMap: terrain?.onMap, beds: () => (beds ??= bedsOf(site, grid)) } };
  },
  observers({ map, description: { scheme, spacing } }) {
    const { cells, points, depths } = map.beds();
    const set = { ...columnSet(points, depths, scheme.smoothingRatio * spacing), [cellNumber.name]: cells };
    // They are read only at the end, by `mapsOf`.
    return { sets: { [COLUMNS]: set }, fields: [cellNumber], summary: () => ({}) };
  },
  wrap(setup, plan) {
    const columns = waterColumns(positiveKernel(setup), {
      wetDepth: setup.map.wetDepth,
      fastest: flowSpeed(setup),
      fluids: [FLUID, ...present(setup.parts.map(({ fluidBeyond }) => fluidBeyond))],
      counts: countedBy(setup),
    });
    return { ...plan, step: sequence([plan.step, columns.on(COLUMNS)]) };
  },
  work: ({ map: { grid } }) => WORK_OF_CELL * grid.columns * grid.rows,
  facts: ({ map: { grid, wetDepth } }) => ({
    Maps: `${[grid.columns, grid.rows].slice(0, grid.corner.length).join(' × ')} cells of ${figure(grid.cell)} m, wet from a depth of ${figure(wetDepth)} m`,
  }),
};
