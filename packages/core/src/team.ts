// For code that works on a state which several processes share.
export { gathered } from './team/send.js';
export { ALONE, type Team } from './team/team.js';
