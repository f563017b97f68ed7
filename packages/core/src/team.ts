// For code that works on a state which several processes share.
export { merged } from './team/merge.js';
export { rowsWhere, rowsWithMost } from './team/rows.js';
export { gathered, NOWHERE, sent } from './team/send.js';
export { ALONE, type Team } from './team/team.js';
