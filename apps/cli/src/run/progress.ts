import { duration, figure } from '@spume/schema';
import progress from 'cli-progress';

/** Milliseconds between lines where standard error is a file or a pipe. */
const LOG_INTERVAL = 5000;

export interface Progress {
  update(fraction: number, time: number, steps: number): void;
  stop(): void;
}

/** A bar on standard error, with the time left. It starts from the fraction `first`. */
export function startProgress(first: number): Progress {
  const began = performance.now();
  const bar = new progress.SingleBar({
    format: '{bar} {percentage}%  t = {time} s  step {steps}  {left}',
    barsize: 24,
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL,
    linewrap: true,
  });
  bar.start(1, first, { time: 0, steps: 0, left: '' });
  return {
    update(fraction, time, steps): void {
      const seconds = (((performance.now() - began) / 1000) * (1 - fraction)) / (fraction - first);
      bar.update(fraction, {
        time: figure(time, 4),
        steps,
        left: fraction > first && fraction < 1 ? `${duration(seconds)} left` : '',
      });
    },
    stop: () => bar.stop(),
  };
}
