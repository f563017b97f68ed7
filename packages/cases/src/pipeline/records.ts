// Every record, as the pipeline sees it: by its hooks alone.
import { FEATURES } from '../features/index.js';
import type { Keys } from '../keys/keys.js';
import { probing } from '../probes/index.js';
import { present } from '../records/needs.js';
import type { Failure, Feature, SchemeRecord } from '../records/record.js';
import { SCHEMES } from '../schemes/index.js';

export const allFeatures = [...FEATURES, probing] as readonly Feature<Keys>[];

export const SCHEME_BY_NAME: Readonly<Record<string, SchemeRecord>> = Object.fromEntries(
  SCHEMES.map((scheme) => [scheme.name, scheme]),
);

export const FAILURES: readonly Failure[] = present(allFeatures.map(({ failure }) => failure));
