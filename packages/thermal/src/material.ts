// How a material stores heat. Integrators advance its enthalpy, so that latent heat needs no special step.
import {
  assign,
  byPhase,
  ofPhase,
  rateField,
  scalar,
  scalarField,
  sequence,
  type Condition,
  type Field,
  type Operator,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
} from '@spume/core';

/** T, in K. */
export const temperature: Field<Scalar> = scalarField('temperature');
/** H, in J/kg, from 0 K. */
export const enthalpy: Field<Scalar> = scalarField('enthalpy', { precise: true });
/** dH/dt, in W/kg. */
export const heating: Field<Scalar> = rateField(enthalpy, 'heating');
/** 0 in a solid, and 1 once all its latent heat is in. */
export const liquidFraction: Field<Scalar> = scalarField('liquidFraction', { initial: 1 });

/** Whether a particle is more solid than liquid. */
export const isFrozen = (i: Particle): Condition => i(liquidFraction).lessThan(0.5);

export interface Conductor {
  /** k, in W/(m K). */
  readonly thermalConductivity: ScalarLike;
  /** c, in J/(kg K). */
  readonly heatCapacity: ScalarLike;
}

/** A melting point in K, a latent heat in J/kg, and whatever differs in the solid. */
export interface Melting extends Partial<Conductor> {
  readonly temperature: ScalarLike;
  readonly latentHeat: ScalarLike;
}

export interface ThermalMaterial extends Conductor {
  readonly melting?: Melting;
}

/** One material, or one for each phase. */
export type ThermalMaterials = ThermalMaterial | readonly ThermalMaterial[];

const solidOf = ({ thermalConductivity, heatCapacity, melting }: ThermalMaterial): Conductor => ({
  thermalConductivity: melting?.thermalConductivity ?? thermalConductivity,
  heatCapacity: melting?.heatCapacity ?? heatCapacity,
});

const ofMaterial = (i: Particle, materials: ThermalMaterials, value: (material: ThermalMaterial) => Scalar): Scalar =>
  ofPhase(i, [materials].flat().map(value));

export const anyMelts = (materials: ThermalMaterials): boolean => [materials].flat().some(({ melting }) => melting);

/** k, which is linear in the liquid fraction. */
export const conductivityOf = (materials: ThermalMaterials): Property =>
  anyMelts(materials)
    ? (i) =>
        ofMaterial(i, materials, (each) =>
          i(liquidFraction)
            .times(scalar(each.thermalConductivity).minus(solidOf(each).thermalConductivity))
            .plus(solidOf(each).thermalConductivity),
        )
    : byPhase([materials].flat().map(({ thermalConductivity }) => thermalConductivity));

/** ∫ k dT, from a melting point up to a temperature, in a particle's material. Kirchhoff (1894). */
export const potentialOf = (i: Particle, materials: ThermalMaterials, kelvin: Scalar): Scalar =>
  ofMaterial(i, materials, (each) => {
    const excess = kelvin.minus(each.melting?.temperature ?? 0);
    return excess.times(excess.lessThan(0).select(solidOf(each).thermalConductivity, each.thermalConductivity));
  });

/** The least c of a material's states, and the greatest k/c, which bound the step. */
export const leastCapacityOf = (materials: ThermalMaterials): Property =>
  byPhase([materials].flat().map((each) => scalar(each.heatCapacity).min(solidOf(each).heatCapacity)));
export const quickestOf = (material: ThermalMaterial): Scalar =>
  [material, solidOf(material)]
    .map((each) => scalar(each.thermalConductivity).over(each.heatCapacity))
    .reduce((a, b) => a.max(b));

/** H = cT, or c_s T_m + L + c (T − T_m) above a melting point. At that point itself a particle starts as liquid. */
export const findEnthalpy = (materials: ThermalMaterials): Operator =>
  assign(enthalpy, (i) =>
    ofMaterial(i, materials, (each) => {
      const { melting, heatCapacity } = each;
      const solid = i(temperature).times(solidOf(each).heatCapacity);
      if (!melting) return solid;
      const liquid = i(temperature)
        .minus(melting.temperature)
        .times(heatCapacity)
        .plus(scalar(solidOf(each).heatCapacity).times(melting.temperature).plus(melting.latentHeat));
      return i(temperature).lessThan(melting.temperature).select(solid, liquid);
    }),
  ).named('enthalpy');

/** The same where `liquidFraction` is known too, which tells the latent heat of a particle at its melting point. */
export const findEnthalpyOfMixture = (materials: ThermalMaterials): Operator =>
  sequence([
    findEnthalpy(materials),
    assign(enthalpy, (i) =>
      ofMaterial(i, materials, ({ melting }) => {
        if (!melting) return i(enthalpy);
        const counted = i(temperature).lessThan(melting.temperature).select(0, 1);
        return i(enthalpy).plus(i(liquidFraction).minus(counted).times(melting.latentHeat));
      }),
    ),
  ]);

/** Sets `temperature`, and `liquidFraction` where a material melts, from H. Voller and Cross (1981), Int. J. Heat Mass Transf. 24, 545. */
export function findTemperature(materials: ThermalMaterials): Operator {
  const aboveSolid = (i: Particle, each: ThermalMaterial, melting: Melting): Scalar =>
    i(enthalpy).minus(scalar(solidOf(each).heatCapacity).times(melting.temperature));
  const fraction = assign(liquidFraction, (i) =>
    ofMaterial(i, materials, (each) =>
      each.melting ? aboveSolid(i, each, each.melting).over(each.melting.latentHeat).max(0).min(1) : scalar(1),
    ),
  );
  const degrees = assign(temperature, (i) =>
    ofMaterial(i, materials, (each) => {
      const { melting, heatCapacity } = each;
      if (!melting) return i(enthalpy).over(heatCapacity);
      const excess = aboveSolid(i, each, melting);
      return excess
        .min(0)
        .over(solidOf(each).heatCapacity)
        .plus(excess.minus(melting.latentHeat).max(0).over(heatCapacity))
        .plus(melting.temperature);
    }),
  );
  return sequence(anyMelts(materials) ? [degrees, fraction] : [degrees]).named('temperature');
}
