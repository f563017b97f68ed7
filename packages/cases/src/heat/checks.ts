// What a case with heat, or with a surface that has tension, must get right.
import type { Bounds } from '@spume/geometry';
import { figure, Findings } from '@spume/schema';
import type { Case } from '../case.js';
import type { Draft } from '../defaults.js';
import { hasPhases, heatChangesInertia } from '../phases/phases.js';
import { isCompressible } from '../scheme/scheme.js';
import { checkFaces } from '../setup/faces.js';
import { hasCapillarySurface, temperatureRangeOf } from './heat.js';

/** In K. Few who radiate mean anything colder, and most Celsius figures lie below it. */
const LOOKS_LIKE_CELSIUS = 150;
/** In degrees. */
const VALIDATED_ANGLES = [30, 120];
/** β (T − T₀). */
const MOST_LIGHTENING = 0.9;

const NEEDS_HEAT = 'needs heat: give the fluid a "temperature"';

function checkMaterials({ fluids, heat }: Draft, findings: Findings): void {
  fluids.forEach((fluid, k) => {
    const refuse = (key: string, message: string): void => findings.refuse(['fluids', k, key], message);
    if (fluid.surfaceTensionSlope && !fluid.surfaceTension) refuse('surfaceTensionSlope', 'needs a "surfaceTension"');
    if (!heat) {
      for (const key of ['melting', 'boiling'] as const) if (fluid[key]) refuse(key, NEEDS_HEAT);
      return;
    }
    for (const key of ['thermalConductivity', 'heatCapacity'] as const)
      if (fluid[key] === undefined) refuse(key, `is needed for "${fluid.name}", since the case has heat`);
    if (fluid.temperature === undefined && heat.referenceTemperature === undefined)
      refuse('temperature', `is needed for "${fluid.name}", in K, since the case has heat`);
    const vapour = fluids.find(({ name }) => name === fluid.boiling?.into);
    if (vapour && !(vapour.density < fluid.density))
      refuse('boiling', `needs "${vapour.name}" to be lighter than "${fluid.name}"`);
  });
}

function checkAngles(draft: Draft, findings: Findings): void {
  const [least, most] = VALIDATED_ANGLES;
  draft.walls.forEach(({ contactAngle }, k) => {
    const path = ['walls', k, 'contactAngle'];
    if (contactAngle === undefined) return;
    if (!hasCapillarySurface(draft))
      findings.refuse(path, 'is for a free surface, and needs a fluid with a "surfaceTension" of its own');
    else if (contactAngle < least || contactAngle > most)
      findings.warn(path, `${figure(contactAngle)}° is outside ${least}° to ${most}°, where wetting is validated`);
  });
}

export function checkHeat(draft: Draft, findings: Findings): void {
  const { heat, walls, probes } = draft;
  checkMaterials(draft, findings);
  checkAngles(draft, findings);
  checkFaces(draft, 'heat', 'heated part', findings);
  probes.forEach(({ temperatureAt, heatFlowFrom, nusseltOn, total }, k) => {
    const isThermal =
      (temperatureAt ?? heatFlowFrom ?? nusseltOn) !== undefined || total === 'heat' || total === 'solidVolume';
    if (isThermal && !heat) findings.refuse(['probes', k], NEEDS_HEAT);
    const wall = walls.find(({ name }) => name === (heatFlowFrom ?? nusseltOn));
    if (heat && wall && !wall.heat?.length)
      findings.refuse(['probes', k], `"${wall.name}" has no "heat", so none flows`);
  });
  if (
    heat?.only &&
    (walls.some(({ motion, openings }) => motion || openings?.length) || draft.fluids.some(({ boiling }) => boiling))
  )
    findings.refuse(
      ['heat', 'only'],
      'holds particles still, so it goes with no moving wall, no opening and no boiling',
    );
  if (heat?.only && probes.some(({ forceOn, momentOn }) => (forceOn ?? momentOn) !== undefined))
    findings.refuse(['heat', 'only'], 'finds no pressure, so it goes with no probe of a force or a moment');
}

function checkTemperatures(description: Case, wet: Bounds, findings: Findings): void {
  const { heat = {}, fluids, probes } = description;
  const [coldest, hottest] = temperatureRangeOf(description, wet);
  if (coldest <= 0)
    findings.refuse(['heat'], `a "gradient" takes a temperature to ${figure(coldest)} K within the fluid's box`);
  if (heat.surface?.emissivity && coldest < LOOKS_LIKE_CELSIUS)
    findings.warn(
      ['heat', 'surface', 'emissivity'],
      `radiation needs kelvin, and ${figure(coldest)} looks like Celsius. That would be ${figure(coldest + 273.15)} K`,
    );
  const lightening = fluids.flatMap(({ expansion = 0 }) =>
    [coldest, hottest].map((each) => expansion * (each - (heat.referenceTemperature ?? each))),
  );
  if (heat.buoyancy === 'non-boussinesq' && Math.max(...lightening) > MOST_LIGHTENING)
    findings.refuse(['heat', 'buoyancy'], `"expansion" would take over ${100 * MOST_LIGHTENING} % of the density away`);
  probes.forEach(({ nusseltOn, difference }, k) => {
    if (nusseltOn !== undefined && !difference && coldest === hottest)
      findings.refuse(['probes', k, 'difference'], 'is needed, since the case names only one temperature');
  });
}

/** Refuses the schemes that do not go with what a case's heat asks for. */
export function checkHeatedScheme(description: Case, wet: Bounds, findings: Findings): void {
  const { heat, scheme, fluids } = description;
  if (scheme.name === 'isph-incremental' && scheme.freeSurface)
    findings.refuse(['scheme', 'name'], '"isph-incremental" allows no free surface: take "isph"');
  if (!scheme.freeSurface && hasCapillarySurface(description))
    findings.warn(
      ['fluids'],
      'have no free surface, so their own "surfaceTension" does nothing. That between two fluids is a key of the case',
    );
  if (!heat) return;
  checkTemperatures(description, wet, findings);
  if (!scheme.freeSurface && heat.surface)
    findings.warn(['heat', 'surface'], 'does nothing, since there is no free surface');
  if (heat.only) return;
  if (isCompressible(scheme) && scheme.integrator === 'verlet')
    findings.refuse(['scheme', 'integrator'], '"verlet" leaps over two steps, which makes conduction unstable');
  if (heatChangesInertia(description) && !isCompressible(scheme) && !['isph', 'isph-corrective'].includes(scheme.name))
    findings.refuse(
      ['scheme', 'name'],
      `"${scheme.name}" goes with neither melting nor "non-boussinesq": take "isph", or a weakly compressible scheme`,
    );
  if (heat.weight === false && (scheme.freeSurface || hasPhases(description)))
    findings.warn(['heat', 'weight'], 'is false, so nothing holds the surface or the layers level');
  const boils = fluids.findIndex(({ boiling }) => boiling);
  if (boils < 0) return;
  if (['wcsph', 'delta', 'delta-plus'].includes(scheme.name))
    findings.warn(['fluids', boils, 'boiling'], 'is experimental: no published answer checks it');
  else findings.refuse(['fluids', boils, 'boiling'], 'needs "wcsph", "delta" or "delta-plus"');
}
