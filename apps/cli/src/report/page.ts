import { readFileSync } from 'node:fs';
import type { Case, Choice } from '@spume/cases';
import { phasesOf } from '@spume/cases/internal';
import { code, notices, pageOf, paragraph, section, table, type Html } from '@spume/report';
import { describeChoices, plain } from '@spume/run/internal';
import { figure } from '@spume/schema';

export const page = (title: string, ...content: readonly (Html | readonly Html[])[]): string =>
  pageOf({ title, content: content.flat() }, (file) => readFileSync(file, 'utf8'));

export const warningsSection = (warnings: readonly string[]): Html[] =>
  warnings.length > 0 ? [section('Warnings', notices(warnings))] : [];

export function settingsSection(description: Case, choices: readonly Choice[] = []): Html {
  const { spacing, gravity, scheme, surfaceTension = [] } = description;
  const { materials } = phasesOf(description);
  const settings = {
    'spacing, m': spacing,
    'gravity, m/s²': gravity.join(', '),
    ...Object.fromEntries(
      materials.flatMap(({ name, density, rheology, kinematicViscosity }, k): [string, string | number][] => {
        const of = materials.length > 1 ? ` of ${name} (phase ${k})` : '';
        return [
          [`density${of}, kg/m³`, density],
          rheology
            ? [`rheology${of}`, JSON.stringify(rheology)]
            : [`kinematicViscosity${of}, m²/s`, kinematicViscosity],
        ];
      }),
    ),
    ...Object.fromEntries(
      surfaceTension.map(({ between, coefficient }) => [
        `surfaceTension of ${between.join(' and ')}, N/m`,
        coefficient,
      ]),
    ),
    ...Object.fromEntries(
      Object.entries(scheme).map(([key, value]) => [
        `scheme.${key}`,
        typeof value === 'number' ? value : String(value),
      ]),
    ),
  };
  const rows = Object.entries(settings).map(([key, value]) => [
    key,
    typeof value === 'number' ? figure(value, 6) : value,
  ]);
  const json = JSON.stringify(plain(description), null, 2).replace(/\[\n[-\d.e+,\s]+\]/g, (list) =>
    list.replace(/\s/g, '').replaceAll(',', ', '),
  );
  return section(
    'Settings',
    table([['Setting', 'Value'], ...rows]),
    ...describeChoices(choices).map((line) => paragraph(`${line}.`)),
    code('The whole case, with every default', json),
  );
}
