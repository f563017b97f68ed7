import { WALL_CONDITIONS } from '@spume/boundaries';
import { scalarField, WALL } from '@spume/core';
import { maybe } from '@spume/schema';
import * as z from 'zod/mini';
import type { CaseWith } from '../keys/case.js';
import { declareKeys } from '../keys/keys.js';
import { byWall } from '../records/faces.js';
import type { Feature } from '../records/record.js';
import type { BuiltWall } from '../scene/walls.js';
import { needOfSlip } from '../schemes/families/common.js';

const keys = declareKeys(() => ({
  wall: { condition: maybe(z.enum(WALL_CONDITIONS), "Default: the scheme's wallCondition") },
}));

/** Each wall particle's condition, where the walls differ. */
const field = scalarField('wallCondition');

const wallsDiffer = ({ walls, scheme }: CaseWith<typeof keys>): boolean =>
  walls.some(({ condition = scheme.wallCondition }) => condition !== scheme.wallCondition);

/** Walls that hold the fluid otherwise than the scheme says. */
export const wallCondition: Feature<typeof keys> = {
  keys,
  isUsed: ({ description }) => description.walls.some(({ condition }) => condition),
  needs: ({ description }) =>
    description.walls.map(({ condition }, k) => condition && needOfSlip(condition, ['walls', k, 'condition'])),
  fields: {
    [WALL](setup, state) {
      const { walls, scheme } = setup.description;
      const numberOf = ({ index }: BuiltWall): number =>
        WALL_CONDITIONS.indexOf(walls[index].condition ?? scheme.wallCondition);
      return { ...(wallsDiffer(setup.description) && { [field.name]: byWall(setup, state, numberOf) }) };
    },
  },
  options: ({ description }) => ({ condition: wallsDiffer(description) ? field : undefined }),
};
