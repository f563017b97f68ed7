import type { Layout } from '../memory/layout.js';
import { PARAMETERS, type ModuleText } from '../wasm/module.js';
import { add, at, op, sub, type Body, type Local } from '../wasm/text.js';

/**
 * The addresses through which threads share out a job. The host writes the job's tasks, and then sets `unfinished`
 * and `tickets` to its number of chunks. A thread that draws a ticket above zero owes that chunk, so the job cannot
 * change under it.
 */
export interface Control {
  readonly tickets: number;
  readonly unfinished: number;
  readonly stopped: number;
  /** Three words for each task: its index, its chunks and its argument. */
  readonly job: number;
}

export const MOST_TASKS = 64;

/** Waking a thread takes longer than the usual gap between passes, so a thread polls this often before it sleeps. */
export const SPINS = 100_000;

/** Writes `take`, which works on one chunk; `drain`, which works until the tickets run out; and `serve`, which does so until it is stopped. */
export function writeProtocol(module: ModuleText, layout: Layout): Control {
  const [tickets, unfinished, stopped] = [4, 4, 4].map((bytes) => layout.allocate(bytes));
  const job = layout.allocate(12 * MOST_TASKS);
  const draw = at('i32.atomic.rmw.sub', tickets, 0, 1);

  const writeChunk = (body: Body, ticket: Local): void => {
    const task = body.variable('i32', 'task', 0);
    const [index, chunks, argument] = [0, 4, 8].map((offset) => at('i32.load', job + offset, task.get));
    body.while(op('i32.gt_s', ticket.get, chunks), () => {
      ticket.set(sub(ticket.get, chunks));
      task.set(add(task.get, 12));
    });
    body.emit(op('call_indirect (type $task)', sub(chunks, ticket.get), PARAMETERS.thread, argument, index));
    body.if(op('i32.eq', at('i32.atomic.rmw.sub', unfinished, 0, 1), 1), () =>
      body.emit(op('drop', at('memory.atomic.notify', unfinished, 0, 1))),
    );
  };

  module.export('take', (body) => {
    const ticket = body.variable('i32', 'ticket', draw);
    body.if(op('i32.gt_s', ticket.get, 0), () => writeChunk(body, ticket));
  });

  module.export('drain', (body) => {
    const ticket = body.variable('i32', 'ticket', draw);
    body.while(op('i32.gt_s', ticket.get, 0), () => {
      writeChunk(body, ticket);
      ticket.set(draw);
    });
  });

  module.export('serve', (body) => {
    const idle = body.variable('i32', 'idle', 0);
    body.while(op('i32.eqz', at('i32.atomic.load', stopped, 0)), () => {
      const left = body.let('i32', 'left', at('i32.atomic.load', tickets, 0));
      idle.set(add(idle.get, 1));
      body.if(op('i32.gt_s', left, 0), () => {
        body.emit(op('call $drain', PARAMETERS.thread));
        idle.set(0);
      });
      body.if(op('i32.gt_s', idle.get, SPINS), () => {
        body.emit(op('drop', at('memory.atomic.wait32', tickets, 0, left, '(i64.const -1)')));
        idle.set(0);
      });
    });
  });

  return { tickets, unfinished, stopped, job };
}
