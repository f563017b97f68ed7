import progress from 'cli-progress';
import { figure } from '../table.js';

/** Milliseconds between lines where standard error is a file or a pipe. */
const LOG_INTERVAL = 5000;

export interface Progress {
  update(fraction: number, time: number, steps: number): void;
  stop(): void;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${figure(seconds / 3600, 2)} h`;
}

/** A bar on standard error, with the time left. */
export function startProgress(): Progress {
  const began = performance.now();
  const bar = new progress.SingleBar({
    format: '{bar} {percentage}%  t = {time} s  step {steps}  {left}',
    barsize: 24,
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL,
    linewrap: true,
  });
  bar.start(1, 0, { time: 0, steps: 0, left: '' });
  return {
    update(fraction, time, steps): void {
      const seconds = (((performance.now() - began) / 1000) * (1 - fraction)) / fraction;
      bar.update(fraction, {
        time: figure(time, 4),
        steps,
        left: fraction > 0 && fraction < 1 ? `${duration(seconds)} left` : '',
      });
    },
    stop: () => bar.stop(),
  };
}
