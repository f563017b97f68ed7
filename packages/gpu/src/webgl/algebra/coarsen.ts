import { membersOf, type Coarsening, type Grouping, type Pattern } from '@spume/compiler';
import type { KernelText } from '../code/kernel.js';
import { eachEntry, numberAt, placeOfThread, roomFor, slotOf, writeHead, type DeviceMatrix, type Slot } from './ell.js';
import type { Queue } from './queue.js';

/** Each row's columns, padded with −1 to an even number that few levels differ in. */
function padded({ starts, columns }: Pattern, room: number): { width: number; columns: Int32Array } {
  const longest = starts.reduce((most, end, k) => Math.max(most, end - (starts[k - 1] ?? 0)), 1);
  const width = 4 * Math.ceil(longest / 8);
  const all = new Int32Array(2 * width * room).fill(-1);
  for (let row = 0; row + 1 < starts.length; row++)
    all.set(columns.subarray(starts[row], starts[row + 1]), 2 * width * row);
  return { width, columns: all };
}

const eachMember = (text: KernelText, group: string, visit: (row: string) => void): void =>
  text.for('member', [numberAt(text, 'starts', group), numberAt(text, 'starts', `${group} + 1`)], (k) =>
    visit(numberAt(text, 'members', k)),
  );

/** The host says which groups there are and which may touch. The device sums the matrix R A P, and moves vectors. */
export function coarsened(fine: DeviceMatrix, grouping: Grouping, name: string, queue: Queue): Coarsening {
  const [room, fineRoom] = [roomFor(grouping.count), roomFor(fine.size)];
  const [lists, { width, columns }] = [membersOf(grouping), padded(grouping.adjacent(), room)];
  const parents = queue.upload(`${name} parents`, grouping.parents);
  const groups = {
    starts: queue.upload(`${name} starts`, lists.starts, room + 1),
    members: queue.upload(`${name} members`, lists.columns, fineRoom),
  };
  const [entries, heads]: Slot[] = [{ name: `${name} entries` }, { name: `${name} heads` }];
  /** Writes the sums of a group's couplings to each of some groups. */
  const sumsTo = (
    text: KernelText,
    group: string,
    others: readonly string[],
    alsoOf?: (row: string) => string,
  ): string[] => {
    const sums = others.map(() => text.variable('sum', '0'));
    eachMember(text, group, (row) => {
      if (alsoOf) text.emit(`${sums[0]} = ${sums[0]} + ${alsoOf(row)};`);
      eachEntry(text, 'fine', row, fine.width, (coupling, column) => {
        const parent = numberAt(text, 'parents', column);
        sums.forEach((sum, k) =>
          text.emit(`${sum} = ${sum} + (Math.abs(${parent} - (${others[k]})) < 0.5 ? ${coupling} : 0);`),
        );
      });
    });
    return sums;
  };
  const title = `${width} from ${fine.width} × ${fineRoom}`;
  queue.launch(entries, {
    title: `couplings ${title}`,
    length: width * room,
    arrays: {
      fine: fine.entries,
      parents,
      ...groups,
      pattern: queue.upload(`${name} pattern`, columns, columns.length),
    },
    write(text) {
      const [group] = placeOfThread(text, width);
      const others = [0, 1].map((k) => numberAt(text, 'pattern', `2 * thread + ${k}`));
      text.block(`if (${others[0]} > -0.5)`, () =>
        text.result(sumsTo(text, group, others).flatMap((sum, k) => [sum, others[k]])),
      );
      text.result(['0', '-1', '0', '-1']);
    },
  });
  queue.launch(heads, {
    title: `diagonal ${title}`,
    length: room,
    arrays: { fine: fine.entries, heads: fine.heads, parents, ...groups, entries },
    write: (text) =>
      writeHead(text, sumsTo(text, text.thread, ['-1'], (row) => numberAt(text, 'heads', row))[0], width),
  });
  const matrix: DeviceMatrix = { size: grouping.count, width, entries, heads };
  return {
    matrix,
    restrict: (into, from) =>
      queue.launch(slotOf(into), {
        title: `restrict ${fineRoom}`,
        length: room,
        arrays: { x: slotOf(from), ...groups },
        write(text) {
          const sum = text.variable('sum', '0');
          eachMember(text, text.thread, (row) => text.emit(`${sum} = ${sum} + ${numberAt(text, 'x', row)};`));
          text.result([sum]);
        },
      }),
    prolong: (into, from, factor) =>
      queue.launch(slotOf(into), {
        title: `prolong ${room}`,
        length: fineRoom,
        arrays: { x: slotOf(into), coarse: slotOf(from), parents },
        numbers: { factor },
        write(text) {
          const group = numberAt(text, 'parents', text.thread);
          const change = `${group} < 0 ? 0 : factor * ${numberAt(text, 'coarse', `Math.max(0, ${group})`)}`;
          text.result([text.let('sum', `${numberAt(text, 'x', text.thread)} + (${change})`)]);
        },
      }),
  };
}
