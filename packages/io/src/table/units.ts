const DEGREES_IN_RADIAN = 180 / Math.PI;

export const LENGTH_UNITS = { m: 1, cm: 0.01, mm: 0.001, um: 1e-6, km: 1000, in: 0.0254, ft: 0.3048 } as const;

export type Quantity = 'time' | 'length' | 'angle' | 'speed' | 'pressure' | 'volume' | 'number';

/** For each quantity, its units in lower case, as multiples of the SI unit. Angles are in degrees. */
const UNITS: Readonly<Record<Quantity, Readonly<Record<string, number>>>> = {
  time: { s: 1, sec: 1, secs: 1, second: 1, seconds: 1, ms: 1e-3, us: 1e-6, min: 60, h: 3600 },
  length: { ...LENGTH_UNITS, metre: 1, metres: 1, meter: 1, meters: 1, inch: 0.0254 },
  angle: { deg: 1, degree: 1, degrees: 1, '°': 1, rad: DEGREES_IN_RADIAN, radians: DEGREES_IN_RADIAN },
  speed: { 'm/s': 1, 'cm/s': 0.01, 'mm/s': 0.001, 'ft/s': 0.3048 },
  pressure: { pa: 1, hpa: 100, kpa: 1000, mbar: 100, bar: 1e5 },
  volume: { m3: 1, m2: 1, cm3: 1e-6, cm2: 1e-4, mm3: 1e-9, mm2: 1e-6 },
  number: { '-': 1 },
};

export const unitsOf = (quantity: Quantity): string[] => Object.keys(UNITS[quantity]);

export function factorOf(quantity: Quantity, unit: string): number | undefined {
  const plain = unit.normalize('NFKC').replace(/^μ/, 'u').replace(/[\s^]/g, '').replace('_per_', '/');
  return new Map<string, number>(Object.entries(UNITS[quantity])).get(plain);
}
