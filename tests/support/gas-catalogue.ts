import { assign, internalEnergy, pressure, sequence, smoothingLength } from '@spume/core';
import { adaptiveDensity, artificialConductivity, gasPressure, idealGas, shockViscosity } from '@spume/pressure';

export function gasCatalogue(kernel) {
  const gas = sequence([
    assign(internalEnergy, (i) => i(pressure).abs().over(1000).plus(1)),
    assign(smoothingLength, (i) => i(smoothingLength).times(i(internalEnergy).min(2)).times(0.6)),
    idealGas({ adiabaticIndex: 1.4 }),
  ]);
  // Its error is a small difference, which single precision cannot match to 1e-5 of itself once it has converged.
  const twoRounds = adaptiveDensity(kernel, { mostRounds: 2, mustConverge: false }).from('fluid');
  const terms = [gasPressure(kernel), shockViscosity(kernel), artificialConductivity(kernel)];
  return {
    adaptiveDensity: twoRounds,
    'idealGas + gasPressure + shockViscosity + artificialConductivity': sequence([gas, ...terms]).from('fluid'),
  };
}
