import { contactAngleOn, spreadOn } from './drop.js';
import { flowThrough } from './flow.js';
import { surfaceAt } from './gauge.js';
import { forceOn, momentOn } from './load.js';
import { measure } from './measure.js';
import { pressureAt, temperatureAt, velocityAt } from './points.js';
import { runUpOn } from './run-up.js';
import { spectrum } from './spectrum.js';
import { displacementAt, reactionOn, rotationAt, stressAt } from './structure.js';
import { total } from './total.js';
import { heatFlowFrom, nusseltOn } from './wall-heat.js';

export const PROBE_KINDS = [
  pressureAt,
  velocityAt,
  temperatureAt,
  surfaceAt,
  flowThrough,
  displacementAt,
  rotationAt,
  stressAt,
  reactionOn,
  forceOn,
  momentOn,
  runUpOn,
  heatFlowFrom,
  nusseltOn,
  spreadOn,
  contactAngleOn,
  spectrum,
  measure,
  total,
] as const;
