// The exact solutions of a shock tube and of a point blast, in an ideal gas.

export interface GasState {
  readonly density: number;
  readonly velocity: number;
  readonly pressure: number;
}

export interface ShockTube {
  /** The speeds of the rarefaction's head and tail, of the contact and of the shock. */
  readonly speeds: readonly [head: number, tail: number, contact: number, shock: number];
  /** The state at x/t. */
  at(speed: number): GasState;
}

/** For gas at rest with the higher pressure on the left. Toro (2009), Riemann Solvers and Numerical Methods for Fluid Dynamics, ch. 4. */
export function shockTube(gamma: number, left: GasState, right: GasState): ShockTube {
  const sound = Math.sqrt((gamma * left.pressure) / left.density);
  const ratio = (gamma - 1) / (gamma + 1);
  const behindFan = (p: number): number =>
    ((2 * sound) / (gamma - 1)) * (1 - (p / left.pressure) ** ((gamma - 1) / (2 * gamma)));
  const behindShock = (p: number): number =>
    (p - right.pressure) * Math.sqrt(2 / ((gamma + 1) * right.density * (p + ratio * right.pressure)));
  let [low, pressure] = [right.pressure, left.pressure];
  for (let k = 0; k < 60; k++) {
    const middle = (low + pressure) / 2;
    [low, pressure] = behindFan(middle) > behindShock(middle) ? [middle, pressure] : [low, middle];
  }
  const contact = behindFan(pressure);
  const density = (right.density * (pressure + ratio * right.pressure)) / (ratio * pressure + right.pressure);
  const shock = (contact * density) / (density - right.density);
  return {
    speeds: [-sound, ((gamma + 1) / 2) * contact - sound, contact, shock],
    at(speed): GasState {
      if (speed > contact) return speed > shock ? right : { density, velocity: contact, pressure };
      const velocity = Math.min(contact, Math.max(0, (2 * (sound + speed)) / (gamma + 1)));
      const thinning = (1 - ((gamma - 1) * velocity) / (2 * sound)) ** (2 / (gamma - 1));
      return { density: left.density * thinning, velocity, pressure: left.pressure * thinning ** gamma };
    },
  };
}

export interface Blast {
  /** α in E = α ρ₀ R^(d+2)/t². */
  readonly alpha: number;
  /** The part of the energy that is kinetic. */
  readonly kineticShare: number;
  /** The state at r/R, in units of ρ₀ and the shock's speed. */
  at(radius: number): GasState;
}

const STEPS = 4000;
/** Inside this r/R the pressure is level, the velocity linear, and the gas all but gone. */
const CORE = 0.2;

/** Integrates the self-similar Euler equations inwards from a strong shock. Sedov (1959), Similarity and Dimensional Methods in Mechanics, ch. 4. */
export function blast(gamma: number, dimensions: 2 | 3): Blast {
  const slopes = (x: number, [rho, v, p]: readonly number[]): number[] => {
    const [w, spread, slowing] = [v - x, ((dimensions - 1) * v) / x, -dimensions / 2];
    const dv = (p * (gamma * spread + 2 * slowing) - rho * w * slowing * v) / (rho * w * w - gamma * p);
    return [(-rho * (dv + spread)) / w, dv, -rho * (slowing * v + w * dv)];
  };
  const dx = (1 - CORE) / STEPS;
  const rows = [[(gamma + 1) / (gamma - 1), 2 / (gamma + 1), 2 / (gamma + 1)]];
  for (let k = 0; k < STEPS; k++) {
    const [x, row] = [1 - k * dx, rows[k]];
    const half = slopes(x, row).map((slope, n) => row[n] - (slope * dx) / 2);
    rows.push(slopes(x - dx / 2, half).map((slope, n) => row[n] - slope * dx));
  }
  const at = (x: number): GasState => {
    if (x > 1) return { density: 1, velocity: 0, pressure: 0 };
    const place = Math.min(STEPS, (1 - x) / dx);
    const [k, within] = [Math.min(STEPS - 1, Math.floor(place)), Math.min(1, x / CORE)];
    const [rho, v, pressure] = rows[k].map((value, n) => value + (place - k) * (rows[k + 1][n] - value));
    return { density: rho * within ** (dimensions / (gamma - 1)), velocity: v * within, pressure };
  };
  let [kinetic, thermal] = [0, 0];
  for (let k = 0; k < STEPS; k++) {
    const x = (k + 0.5) / STEPS;
    const [{ density, velocity, pressure }, shell] = [
      at(x),
      (2 * Math.PI * (dimensions - 1) * x ** (dimensions - 1)) / STEPS,
    ];
    kinetic += (shell * density * velocity ** 2) / 2;
    thermal += (shell * pressure) / (gamma - 1);
  }
  return { alpha: (kinetic + thermal) * (2 / (dimensions + 2)) ** 2, kineticShare: kinetic / (kinetic + thermal), at };
}
