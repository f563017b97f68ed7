// Operators, each with a field whose exact result is known. Both repeat over the unit square.
import { density, scalarField, vectorField, type KernelShape, type Operator } from '@spume/core';
import { correctedLaplacian, curl, divergence, gradient, laplacian, shepard, summationDensity } from '@spume/operators';
import type { ErrorOptions } from '@spume/verify';

export interface Trial extends Pick<ErrorOptions, 'fields' | 'exact' | 'output'> {
  readonly name: string;
  readonly formula: string;
  readonly field: string;
  readonly of: (kernel: KernelShape) => Operator;
}

const K = 2 * Math.PI;
const [f, u, result, slope] = [scalarField('f'), vectorField('u'), scalarField('result'), vectorField('slope')];
const wave = ([x, y]: readonly number[]): number => Math.sin(K * x) * Math.sin(K * y);
const slopeOfWave = ([x, y]: readonly number[]): number[] => [
  K * Math.cos(K * x) * Math.sin(K * y),
  K * Math.sin(K * x) * Math.cos(K * y),
];

const SCALAR = { field: 'f = sin 2πx sin 2πy', fields: { f: wave } };
const VECTOR = { field: 'u = (sin 2πx sin 2πy, 0)', fields: { u: (place: readonly number[]) => [wave(place), 0] } };
const CURVED = { ...SCALAR, exact: (place: readonly number[]) => -2 * K * K * wave(place) };

export const TRIALS: readonly Trial[] = [
  {
    name: 'Gradient',
    formula: '∇fᵢ = Σⱼ Vⱼ (fⱼ − fᵢ) ∇Wᵢⱼ',
    ...SCALAR,
    exact: slopeOfWave,
    of: (kernel) => gradient(kernel, f, slope),
  },
  {
    name: 'Renormalised gradient',
    formula: '∇fᵢ = Lᵢ Σⱼ Vⱼ (fⱼ − fᵢ) ∇Wᵢⱼ',
    ...SCALAR,
    exact: slopeOfWave,
    of: (kernel) => gradient(kernel, f, slope, { renormalised: true }),
  },
  {
    name: 'Divergence',
    formula: '∇·uᵢ = Σⱼ Vⱼ (uⱼ − uᵢ)·∇Wᵢⱼ',
    ...VECTOR,
    exact: (place) => slopeOfWave(place)[0],
    of: (kernel) => divergence(kernel, u, result),
  },
  {
    name: 'Curl',
    formula: '∇×uᵢ = Σⱼ Vⱼ ∇Wᵢⱼ × (uⱼ − uᵢ)',
    ...VECTOR,
    exact: (place) => -slopeOfWave(place)[1],
    of: (kernel) => curl(kernel, u, result),
  },
  {
    name: 'Laplacian',
    formula: '∇²fᵢ = 2 Σⱼ Vⱼ (fᵢ − fⱼ) rᵢⱼ·∇Wᵢⱼ / r²',
    ...CURVED,
    of: (kernel) => laplacian(kernel, f, result),
  },
  {
    name: 'Corrected Laplacian',
    formula: '∇²fᵢ = (2d / tr M) Σⱼ Vⱼ (fᵢ − fⱼ − rᵢⱼ·∇fᵢ) rᵢⱼ·∇Wᵢⱼ / r²',
    ...CURVED,
    of: (kernel) => correctedLaplacian(kernel, f, result),
  },
  {
    name: 'Shepard interpolation',
    formula: 'fᵢ = Σⱼ Vⱼ fⱼ Wᵢⱼ / Σⱼ Vⱼ Wᵢⱼ',
    ...SCALAR,
    exact: wave,
    of: (kernel) => shepard(kernel, f, result),
  },
  {
    name: 'Summation density',
    formula: 'ρᵢ = Σⱼ mⱼ Wᵢⱼ',
    field: 'ρ = 1',
    output: density,
    exact: () => 1,
    of: summationDensity,
  },
];
