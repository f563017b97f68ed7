import { accumulate, acceleration, assign, densityRate, fill, zipScalars, type Field, type Rule } from '@spume/core';
import { fieldLike, setsOf } from '@spume/core/internal';

/**
 * The same terms, with one rate for each field. Where they write several, under different names, the others are added
 * to the first, or for the velocity to `acceleration`.
 */
export function withOneRate(rules: readonly Rule[]): readonly Rule[] {
  const written = rules.map(({ target }) => target).filter(({ rateOf }) => rateOf);
  // Two fields with one name are the same field.
  const byName = new Map([...written, acceleration, densityRate].map((rate) => [rate.name, rate]));
  const mainOf = ({ rateOf }: Field): Field | undefined =>
    [acceleration, ...written].find((rate) => rate.rateOf?.name === rateOf?.name);
  const others = new Map<string, { rate: Field; main: Field; set: string }>();
  const terms = rules.map((rule) => {
    const rate = rule.target.rateOf ? rule.target : byName.get(rule.target.name);
    const main = rate && mainOf(rate);
    if (!rate || !main || main.name === rate.name)
      return rate && rate !== rule.target ? { ...rule, target: rate } : rule;
    const target = fieldLike(rate, rate.name);
    for (const set of setsOf(rule)) others.set(`${rate.name} ${rate.global || set}`, { rate: target, main, set });
    return { ...rule, target };
  });
  const adding = ({ rate, main, set }: { rate: Field; main: Field; set: string }): readonly Rule[] =>
    // A global sum would take the rate in once for each particle.
    (main.global
      ? assign(main, (i) => zipScalars(i(main), i(rate), (a, b) => a.plus(b)))
      : accumulate(main, (i) => i(rate))
    ).on(set).rules;
  return [
    ...[...others.values()].flatMap(({ rate, set }) => fill(rate, 0).on(set).rules),
    ...terms,
    ...[...others.values()].flatMap(adding),
  ];
}
