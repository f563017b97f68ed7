import type UPlot from 'uplot';
import { grid } from './blocks.js';
import { tags, type Html } from './html.js';

/** Values against a rising x. NaN leaves a gap. */
export interface Curve {
  readonly label: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** A reference is drawn in black. */
  readonly isReference?: boolean;
  /** Dots, with no line through them. */
  readonly isDotted?: boolean;
}

export interface Plot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly curves: readonly Curve[];
}

/** More than the pixels across a plot. */
const BUCKETS = 1000;

/** The least and the greatest of each stretch, and any gap in it, so that no peak is lost. */
export function thinned({ x, y, ...rest }: Curve): Curve {
  const size = Math.ceil(x.length / BUCKETS);
  const kept = new Set([0, x.length - 1].filter((k) => k in x));
  for (let first = 0; first < x.length; first += size) {
    let [least, most, gap] = [first, first, first];
    for (let k = first; k < Math.min(x.length, first + size); k++) {
      if (Number.isNaN(y[k])) gap = k;
      else [least, most] = [y[k] >= y[least] ? least : k, y[k] <= y[most] ? most : k];
    }
    kept.add(least).add(most).add(gap);
  }
  const rows = [...kept].sort((a, b) => a - b);
  return { ...rest, x: rows.map((k) => Number(x[k].toPrecision(9))), y: rows.map((k) => Number(y[k].toPrecision(8))) };
}

export const plots = (all: readonly Plot[]): Html =>
  grid(
    all.map(({ title, curves, ...labels }) => {
      const json = JSON.stringify({ ...labels, curves: curves.map(thinned) }).replaceAll('<', '\\u003c');
      return tags`<figure><figcaption>${title}</figcaption><div class="plot"><script type="application/json">${{ markup: json }}</script></div></figure>`;
    }),
  );

/** Runs in the page, from its source text, so it can use nothing outside itself. */
export function drawPlots(Chart: typeof UPlot): void {
  // Okabe and Ito's colours, which people with any kind of colour blindness can tell apart.
  const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
  const text = (value: number | null, digits: number): string => {
    const rounded = Number(value?.toPrecision(digits));
    return value === null
      ? ''
      : rounded && Math.abs(Math.log10(Math.abs(rounded)) - 1.5) > 4.5
        ? rounded.toExponential()
        : String(rounded);
  };
  const value = (_: UPlot, reading: number | null): string => text(reading, 5);
  const axis = {
    values: (_: UPlot, ticks: number[]): string[] => ticks.map((tick) => text(tick, 9)),
    grid: { stroke: '#eceff2', width: 1 },
    labelFont: '13px system-ui, sans-serif',
  };
  for (const holder of document.querySelectorAll<HTMLElement>('.plot')) {
    const { xLabel, yLabel, curves } = JSON.parse(holder.textContent) as Plot;
    const series = curves.map(({ label, isReference, isDotted }, k) => ({
      label,
      value,
      width: isReference ? 1 : 1.5,
      stroke: isReference ? '#111' : colours[k % colours.length],
      ...(isDotted && { paths: (): null => null, points: { show: true, size: isReference ? 7 : 4 } }),
    }));
    const size = (): { width: number; height: number } => ({ width: holder.clientWidth, height: 260 });
    const options = {
      ...size(),
      scales: { x: { time: false } },
      series: [{ label: xLabel, value }, ...series],
      axes: [
        { ...axis, label: xLabel, size: 32 },
        { ...axis, label: yLabel, size: 64 },
      ],
    };
    const chart = new Chart(options, Chart.join(curves.map(({ x, y }) => [x as number[], y as number[]])), holder);
    new ResizeObserver(() => chart.setSize(size())).observe(holder);
  }
}
