import type { Point } from '@spume/geometry';
import type { Places, Probe } from '../case.js';

/** The points of a structure that a probe reads. */
export const materialPlacesOf = (probe: Probe): Places | undefined =>
  probe.displacementAt ?? probe.rotationAt ?? probe.stressAt;

export const placesOf = (probe: Probe): Places | undefined =>
  probe.pressureAt ?? probe.velocityAt ?? probe.temperatureAt ?? materialPlacesOf(probe);

export const stressComponentsOf = (dimensions: number): string[] =>
  dimensions === 2 ? ['xx', 'yy', 'xy'] : ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];

const isPoint = (places: Places): places is Point => Array.isArray(places);

/** How many points there are along each index. A lone point has no index. */
const countsOf = (places: Places): Point => (isPoint(places) ? [] : (places.grid?.counts ?? [places.line?.count ?? 0]));

export const countOfPlaces = (places: Places | undefined): number =>
  places ? countsOf(places).reduce((a, b) => a * b, 1) : 0;

/** Every list of indices, with the last running fastest. */
const indicesOf = (counts: Point): number[][] =>
  counts.reduce<number[][]>(
    (lists, count) => lists.flatMap((list) => Array.from({ length: count }, (_, k) => [...list, k])),
    [[]],
  );

export function pointsOf(places: Places): Point[] {
  if (isPoint(places)) return [places];
  const { line, grid } = places;
  const [from = [], to = []] = line ? [line.from, line.to] : [grid?.min, grid?.max];
  const counts = countsOf(places);
  const fraction = (indices: Point, k: number): number => (counts[k] > 1 ? indices[k] / (counts[k] - 1) : 0.5);
  return indicesOf(counts).map((indices) =>
    from.map((x, axis) => x + (to[axis] - x) * fraction(indices, line ? 0 : axis)),
  );
}

/** What a probe measures, in what unit, and the ends of its columns' titles for one point. */
export function quantityOf(
  probe: Probe,
  dimensions: number,
): { quantity: string; unit: string; components: readonly string[] } {
  const vector = ['.x', '.y', '.z'].slice(0, dimensions);
  const [scalar, turning] = [[''], dimensions === 3 ? vector : ['']];
  const summed = (unit: string): string => (dimensions === 2 ? `${unit} per m` : unit);
  const kind = (
    quantity: string,
    unit: string,
    components: readonly string[] = scalar,
  ): ReturnType<typeof quantityOf> => ({ quantity, unit, components });
  if (probe.pressureAt) return kind('pressure', 'Pa');
  if (probe.velocityAt) return kind('velocity', 'm/s', vector);
  if (probe.temperatureAt) return kind('temperature', 'K');
  if (probe.displacementAt) return kind('displacement', 'm', vector);
  if (probe.rotationAt) return kind('rotation', '°', dimensions === 3 ? ['.roll', '.pitch', '.yaw'] : scalar);
  if (probe.stressAt)
    return kind(
      'stress',
      'Pa',
      stressComponentsOf(dimensions).map((name) => `.${name}`),
    );
  if (probe.reactionOn !== undefined) return kind('reaction', summed('N'), vector);
  if (probe.heatFlowFrom !== undefined) return kind('heat flow', summed('W'));
  if (probe.nusseltOn !== undefined) return kind('Nusselt number', '1');
  if (probe.spreadOn !== undefined) return kind('spread', 'm');
  if (probe.contactAngleOn !== undefined) return kind('contact angle', '°');
  if (probe.surfaceAt) return kind('surface height', 'm');
  if (probe.runUpOn !== undefined) return kind('run-up', 'm');
  if (probe.flowThrough) return kind('flow', summed('m³/s'));
  if (probe.forceOn !== undefined) return kind('force', summed('N'), vector);
  if (probe.momentOn !== undefined) return kind('moment', summed('N m'), turning);
  if (probe.spectrum)
    return kind(
      'energy in each shell',
      'J/kg',
      Array.from({ length: probe.spectrum }, (_, k) => `[${k + 1}]`),
    );
  if (probe.measure)
    return {
      volume: kind('volume', summed('m³')),
      centroid: kind('centroid', 'm', vector),
      velocity: kind('mean velocity', 'm/s', vector),
      riseSpeed: kind('rise speed', 'm/s'),
      area: kind('interface area', summed('m²')),
      circularity: kind('circularity', '1'),
      deformation: kind('deformation', '1'),
    }[probe.measure];
  if (probe.total === 'heat') return kind('heat', summed('J'));
  if (probe.total === 'solidVolume') return kind('solid volume', summed('m³'));
  if (probe.total === 'mass') return kind('mass', summed('kg'));
  if (probe.total === 'momentum') return kind('momentum', summed('kg m/s'), vector);
  if (probe.total === 'angularMomentum') return kind('angular momentum', summed('kg m²/s'), turning);
  return kind('energy', summed('J'));
}

export function titlesOf(probe: Probe, dimensions: number): string[] {
  const { components } = quantityOf(probe, dimensions);
  const indices = indicesOf(countsOf(placesOf(probe) ?? []));
  return indices.flatMap((list) => components.map((end) => `${probe.name}${list.map((k) => `[${k}]`).join('')}${end}`));
}

/** One probe's columns. Those of a line or a grid come point by point. */
export interface ProbeColumns extends ReturnType<typeof quantityOf> {
  readonly name: string;
  readonly titles: readonly string[];
  readonly points: readonly Point[];
  readonly isLine: boolean;
}

export function columnsOf(probe: Probe, dimensions: number): ProbeColumns {
  const places = placesOf(probe);
  return {
    name: probe.name,
    titles: titlesOf(probe, dimensions),
    points: places ? pointsOf(places) : [],
    isLine: Boolean(places && 'line' in places),
    ...quantityOf(probe, dimensions),
  };
}

/** The first line of a table of some probes. */
export const headingsOf = (columns: readonly ProbeColumns[]): string[] => [
  'time',
  ...columns.flatMap(({ titles }) => titles),
];
