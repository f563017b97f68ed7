// What a case with several phases, or with electrodes, must get right.
import type { Layout } from '@spume/geometry';
import { Findings, suggestion, type Path } from '@spume/schema';
import type { Case, CaseInput } from '../case.js';
import type { Draft } from '../defaults.js';
import { isCompressible, wallKindOf, type SchemeInput } from '../scheme/scheme.js';
import { checkFaces } from '../setup/faces.js';
import type { BuiltFluid } from '../setup/fluids.js';
import { differenceOf, hasElectrodes, hasPhases, isMultiphase, phasesOf } from './phases.js';

/** Each adds work for every wall particle, and for every pair. */
const MOST_PHASES = 16;
/** In kg/m³. Liquid hydrogen has 71. */
const LIGHTEST_LIQUID = 50;

function checkNames(draft: Draft, findings: Findings): void {
  const names = [...new Set(draft.fluids.map(({ name }) => name))];
  const check = (name: string | undefined, path: Path, context: string = ''): void => {
    if (name !== undefined && !names.includes(name))
      findings.refuse(path, `${context}no fluid is called "${name}"${suggestion(name, names)}`);
  };
  const pairs = new Set<string>();
  draft.surfaceTension?.forEach(({ between: [a, b] }, k) => {
    const [path, pair] = [['surfaceTension', k, 'between'], `"${a}" and "${b}"`];
    for (const name of new Set([a, b])) check(name, path, `${pair} are no known pair: `);
    if (a === b) findings.refuse(path, `${pair} are one fluid, and a surface tension needs two`);
    if (pairs.size === pairs.add(JSON.stringify([a, b].sort())).size)
      findings.refuse(path, `${pair} already have a surface tension`);
  });
  draft.fluids.forEach(({ boiling }, k) => check(boiling?.into, ['fluids', k, 'boiling', 'into']));
  draft.probes.forEach(({ of }, k) => check(of, ['probes', k, 'of']));
  draft.walls.forEach(({ openings = [] }, k) =>
    openings.forEach(({ fluid }, n) => check(fluid, ['walls', k, 'openings', n, 'fluid'])),
  );
}

function checkElectrodes(draft: Draft, findings: Findings): void {
  const { fluids } = draft;
  const leaky = fluids.find(({ conductivity }) => conductivity);
  fluids.forEach(({ name, conductivity }, k) => {
    if (leaky && !conductivity)
      findings.refuse(['fluids', k, 'conductivity'], `must be above 0 for "${name}", since "${leaky.name}" conducts`);
  });
  checkFaces(draft, 'electrodes', 'electrode', findings);
}

export function checkPhases(draft: Draft, input: CaseInput, findings: Findings): void {
  const { fluids } = draft;
  fluids.forEach((fluid, k) => {
    const { name, density } = input.fluids[k];
    if (
      name !== undefined &&
      density === undefined &&
      fluid.density < LIGHTEST_LIQUID &&
      fluids.findIndex((other) => other.name === name) === k
    )
      findings.warn(
        ['fluids', k, 'density'],
        `is not given, so "${name}" takes that of "${fluids[0].name}", ${fluid.density} kg/m³`,
      );
    const key = differenceOf(fluid, fluids.find(({ name }) => name === fluid.name) ?? fluid);
    if (key)
      findings.refuse(['fluids', k, key], `differs from that of the earlier "${fluid.name}". Give it another name`);
  });
  const { length } = phasesOf(draft).materials;
  if (length > MOST_PHASES)
    findings.refuse(['fluids'], `are ${length} different ones, and the limit is ${MOST_PHASES}`);
  checkNames(draft, findings);
  if (hasElectrodes(draft)) checkElectrodes(draft, findings);
}

/** A fill takes the room that is left, but two shapes must not claim one place for different phases. */
export function checkOverlaps(draft: Draft, fluids: readonly BuiltFluid[], layout: Layout, findings: Findings): void {
  const [{ numberOf }, first] = [phasesOf(draft), layout.scene.walls.length];
  fluids.forEach(({ fluid, path }, k) => {
    for (const { fluid: other } of [...layout.overlaps[first + k]].map((owner) => fluids[owner - first]))
      if (fluid.shape && numberOf(other.name) !== numberOf(fluid.name))
        findings.refuse(
          path,
          `"${fluid.name}" overlaps "${other.name}". Cut one from the other with "difference", or give the outer one as a "fill"`,
        );
  });
}

function checkParts(description: Case, findings: Findings): void {
  const refuse = (path: Path): void => findings.refuse(path, 'is for one fluid, and this case has several');
  description.walls.forEach(({ friction, motion, openings = [] }, k) => {
    if (friction) refuse(['walls', k, 'friction']);
    if (motion?.waves?.absorb) refuse(['walls', k, 'motion', 'waves', 'absorb']);
    openings.forEach(({ level }, n) => level !== undefined && refuse(['walls', k, 'openings', n, 'level']));
  });
  description.probes.forEach(({ part }, k) => part && refuse(['probes', k, 'part']));
}

/** Refuses the choices that do not go with several phases. */
export function checkMultiphaseScheme(description: Case, findings: Findings): void {
  const { scheme, walls, surfaceTension = [] } = description;
  const refuse = (key: keyof SchemeInput, message: string): void => findings.refuse(['scheme', key], message);
  if (scheme.shifting === 'displacement' && (scheme.name !== 'isph-corrective' || scheme.freeSurface))
    refuse('shifting', '"displacement" is for "isph-corrective", with no free surface');
  if (!isMultiphase(description)) return;
  if (hasPhases(description)) checkParts(description, findings);
  const what = hasPhases(description) ? 'several fluids' : hasElectrodes(description) ? 'electrodes' : 'this scheme';
  if (['isph-relaxed', 'isph-lo-shao', 'isph-three-step', 'isph-incremental', 'isph-rhie-chow'].includes(scheme.name))
    return refuse('name', `"${scheme.name}" does not go with ${what}: take "isph", "isph-corrective" or "isph-pps"`);
  if (scheme.name === 'rhod' || scheme.name === 'delta-corrected')
    return refuse('name', `"${scheme.name}" does not go with ${what}: take "wcsph", "delta-plus" or "riemann"`);
  const kinds = isCompressible(scheme) ? ['adami', 'mirror'] : ['ghost', 'mirror'];
  if (!kinds.includes(wallKindOf(scheme))) refuse('walls', `must be "${kinds.join('" or "')}" with ${what}`);
  if (isCompressible(scheme) && scheme.frame === 'eulerian') refuse('frame', `"eulerian" does not go with ${what}`);
  if ((scheme.name === 'hu-adams' || scheme.name === 'isph-pps') && scheme.freeSurface)
    refuse('name', `"${scheme.name}" allows no free surface: fill the rest with a gas, or take another scheme`);
  if (scheme.name === 'hu-adams' && scheme.densityDiffusion !== 'none')
    refuse('densityDiffusion', 'must be "none" for "hu-adams", which sums its density');
  if (isCompressible(scheme) || scheme.projectOn !== 'grid') return;
  if (surfaceTension.length > 0 || walls.some(({ openings }) => openings?.length))
    refuse('projectOn', '"grid" goes with no surface tension and no opening');
}
