import {
  counting,
  density,
  FLUID,
  mass,
  operatorOf,
  phase,
  position,
  pressure,
  propertyOf,
  smoothingLength,
  velocity,
  zipScalars,
  type Centre,
  type Condition,
  type Field,
  type Loops,
  type Neighbourhood,
  type Operator,
  type Pair,
  type PairTerm,
  type Particle,
  type Property,
  type Rules,
  type Value,
} from '@spume/core';
import { centredOn, centreWith, standIn } from '@spume/core/internal';

/** A neighbour as a term sees it. */
export type Seen = readonly [Particle, Pair];

/** How the fluid's sums see particles that are not fluid. */
export interface Contact {
  readonly from: readonly string[];
  /** The fluid particles that can see anything of it. All by default. */
  where?(i: Particle): Condition;
  /** What stands for the neighbour j: itself with other values, say, or its images. */
  see(i: Particle, j: Particle, pair: Pair): readonly Seen[];
  /** What else it shows. Each has loops of its own, which a particle skips if it can see nothing there. */
  more?(i: Particle): readonly Contact[];
  /** Whether it stands between two fluid particles, which then do not see each other. */
  hides?(i: Particle, j: Particle, pair: Pair): Condition;
}

export type Values = Readonly<Record<string, Value | undefined>>;

const STATE: readonly Field[] = [position, velocity, mass, density, pressure, smoothingLength, phase];

/** A boundary particle with some values replaced. Any field beyond the basic state, such as a stress, is the fluid's. */
export function seenAs(i: Particle, j: Particle, pair: Pair, values: Values = {}): Seen {
  const seen = standIn(
    j,
    (field) => values[field.name] ?? (STATE.some(({ name }) => name === field.name) ? undefined : i(field)),
  );
  return [seen, pair.between(i, seen, pair.offset)];
}

/** A set whose particles are seen as they are. */
export const plainContact = (set: string): Contact => ({ from: [set], see: (i, j, pair) => [seenAs(i, j, pair)] });

/** A set whose particles only fill room. They take the fluid's phase and density, so none of their own state need be current. */
export const fillingContact = (set: string, restDensity: Property = 1): Contact => ({
  from: [set],
  see: (i, j, pair) => [
    seenAs(i, j, pair, {
      phase: i(phase),
      density: i(density),
      mass: j(mass).times(propertyOf(i, restDensity).over(propertyOf(j, restDensity))),
    }),
  ],
});

export const added = <T extends Value>(parts: readonly T[]): T =>
  parts.reduce((a, b) => zipScalars(a, b, (x, y) => x.plus(y)));

const partsOf = (i: Particle, contact: Contact): readonly Contact[] => [
  contact,
  ...(contact.more?.(i) ?? []).flatMap((each) => partsOf(i, each)),
];

/** The loops of a particle over some sets of fluid, and over what contacts show it. */
export function loopsAmong(i: Centre, contacts: readonly Contact[], fluids: readonly string[]): Loops {
  const fluid: Contact = { from: fluids, see: (_, j, pair) => [[j, pair]] };
  const all = [...(fluids.length > 0 ? [fluid] : []), ...contacts.flatMap((each) => partsOf(i, each))];
  const each = <T extends Value>(
    term: PairTerm<T>,
    own: Neighbourhood = {},
    join: (parts: readonly T[]) => T,
    loop: (joined: PairTerm<T>, neighbourhood: Neighbourhood) => T,
  ): T =>
    own.from
      ? loop(term, own)
      : join(
          all.map(({ from, see, where }: Contact) =>
            loop((j, pair) => join(see(i, j, pair).map((seen) => term(...seen))), { where: where?.(i), ...own, from }),
          ),
        );
  return {
    sum: (term, own) => each(term, own, added, i.sum),
    min: (ceiling, term, own) =>
      each(
        term,
        own,
        (parts) => parts.reduce((a, b) => a.min(b)),
        (...rest) => i.min(ceiling, ...rest),
      ),
    max: (floor, term, own) =>
      each(
        term,
        own,
        (parts) => parts.reduce((a, b) => a.max(b)),
        (...rest) => i.max(floor, ...rest),
      ),
  };
}

/** Terms that leave out the neighbours which a contact hides. */
export function screened(terms: Rules, contact?: Contact): Operator {
  const hides = contact?.hides;
  return hides ? centredOn(terms, (i) => counting(i, (j, pair) => hides(i, j, pair).not())) : operatorOf(terms.rules);
}

/** Terms that sum over the fluid and over some contacts, such as a wall's. Parts that name their sets keep them. */
export function among(
  terms: Rules,
  given: readonly (Contact | undefined)[],
  fluids: readonly string[] = [FLUID],
): Operator {
  const contacts = given.filter((each) => each !== undefined);
  const joined = operatorOf(
    terms.rules.map((rule) =>
      rule.from ? rule : { ...rule, formula: (i) => rule.formula(centreWith(i, loopsAmong(i, contacts, fluids))) },
    ),
  );
  return contacts.reduce((all, contact) => screened(all, contact), joined);
}
