import type { Particles } from '@spume/core';
import { isHalo, reachOf, type Machine, type Shareable, type StartMachine } from '@spume/compiler';
import { Halos } from './halo/halos.js';
import { RankPeers } from './halo/peers.js';
import type { Communicator } from './link/world.js';
import type { Balancer } from './split/balancer.js';

/** Memory costs nothing until it is written to, so a machine has room for this many more particles, and a share more. */
const [SPARE, GROWTH] = [2 ** 17, 0.25];

/** Room for each set to grow, and for its halo. */
function roomIn({ sets }: Particles): (set: string) => number {
  const counts = new Map(Object.entries(sets).map(([set, { count }]) => [set, count]));
  const total = [...counts.values()].reduce((a, b) => a + b, 0);
  return (set) => Math.ceil(isHalo(set) ? 2 * SPARE + GROWTH * total : SPARE + (1 + GROWTH) * (counts.get(set) ?? 0));
}

/** Starts one rank's machine, joined to those of the others. All ranks start theirs at once. */
export const machineStarter =
  (world: Communicator, local: Shareable, balancer: Balancer, overlaps: boolean): StartMachine =>
  async (program, share): Promise<Machine> => {
    const [roomFor, reach, { periodic }] = [roomIn(share), reachOf(program, share), share];
    let halos: Halos;
    const machine: Machine = await local.startShare(program, share, {
      roomFor,
      peersOf(store) {
        halos = new Halos(world, store, {
          reach,
          periodic,
          roomFor,
          cell: () => balancer.partition.cellOf(world.rank),
        });
        let seen = 0;
        balancer.gauge = {
          workOf: store.workOf,
          hasNews() {
            // The first deal went by a guess, so it is checked before any step is taken.
            if (halos.fillings === 0)
              machine.passOver?.(program.phases.step.filter((part) => typeof part === 'number'));
            return seen < (seen = halos.fillings);
          },
          get overhang(): number {
            return halos.overhang;
          },
        };
        return new RankPeers(world, store, halos, overlaps);
      },
    });
    return {
      ...machine,
      write(columns, values) {
        halos.outdate(columns);
        return machine.write(columns, values);
      },
      // A machine that is started afresh builds its lists later than one that is reloaded, so all ranks must do the same.
      reload(next) {
        const isCrowded = Object.entries(next.sets).some(([set, { count }]) => count > roomFor(set));
        return world.combine('max', [Number(isCrowded)])[0] === 0 && machine.reload(next);
      },
      // A run may go on with other ranks, so it keeps no order.
      memo: () => ({ kind: 'mpi', parts: {} }),
    };
  };
