// The key `probes`, from the keys of every kind.
import type { Field } from '@spume/core';
import { list, maybe, oneOf, onlyWith, record, text, type KeySchemas, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import type { Described } from '../../keys/case.js';
import { declareKeys, type Merged, type Space } from '../../keys/keys.js';
import { present } from '../../records/needs.js';
import * as listed from '../list.js';
import type { BaseProbe, ProbeKind } from '../shared/kind.js';

const MOST_PROBES = 1000;

const kinds: readonly ProbeKind[] = Object.values(listed).sort((a, b) => (a.key < b.key ? -1 : 1));

type KeysOfKind<Kind> = Kind extends ProbeKind<infer Own> ? Partial<Own> : never;

/** @internal It has the key of exactly one kind. */
export type Probe = Merged<KeysOfKind<(typeof listed)[keyof typeof listed]>> & BaseProbe;

export const kindOf = (probe: BaseProbe): ProbeKind =>
  kinds.find(({ key }) => probe[key as keyof BaseProbe] !== undefined) as ProbeKind;

/** The fields that a probe reads, beside those of frames. */
export const fieldsReadBy = (probe: BaseProbe): Field[] => present(kindOf(probe).fields?.(probe));

/** The names of the walls that it rides on or reads. */
export const wallsNamedBy = (probe: BaseProbe): string[] =>
  present([probe.on, kindOf(probe).namesWall && probe[kindOf(probe).key as 'on']]).flat();

function probeSchema(space: Space): Schema<Partial<Probe>> {
  const declared = kinds.map((kind) => ({ key: kind.key, keys: kind.keys(space) }));
  const selecting = Object.fromEntries(declared.map(({ key, keys }) => [key, keys[key]]));
  const all: KeySchemas = Object.assign(
    { name: maybe(text, 'The title of its column'), ...selecting },
    ...declared.map(({ keys }) => keys),
  );
  const further = Object.keys(all).filter((key) => key !== 'name' && !(key in selecting));
  return (record(all) as Schema<object>).check(
    oneOf(Object.keys(selecting)),
    ...further.map((key) =>
      onlyWith(
        key,
        declared.flatMap((kind) => (key in kind.keys ? kind.key : [])),
      ),
    ),
    ...kinds.flatMap(({ checks = [] }) => checks),
  );
}

export const probeKeys = declareKeys((space) => ({
  case: { probes: maybe(list(probeSchema(space)).check(z.maxLength(MOST_PROBES)), 'What probes.csv holds') },
}));

export type ProbeKeys = typeof probeKeys;

/** A case's probes, each with a name. */
export const probesIn = (description: Described<ProbeKeys>): Probe[] =>
  (description.probes ?? []).map((probe, k) => {
    const named = { ...probe, name: probe.name ?? `probe ${k + 1}` };
    return { ...named, ...kindOf(named).resolve?.(named, description) };
  });
