import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import UPlot from 'uplot';
import { figure } from '../format.js';
import type { Chart } from '../protocol.js';

/** Okabe and Ito's colours, which most colour-blind readers tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const [INK, FAINT, GRID] = ['#17212b', '#5b6876', '#e8ecf0'];
const FONT = '11px "Inter Variable", system-ui, sans-serif';

type Curve = Chart['curves'][number];

const colourOf = ({ isReference, style, like }: Curve, k: number): string =>
  like === undefined && (isReference || style) ? INK : COLOURS[(like ?? k) % COLOURS.length];

interface Props {
  readonly chart: Chart;
  /** The end of the x axis, if it is further than the curves go; and where to draw an upright line. */
  readonly until?: number;
  readonly now?: number;
  readonly isLogarithmic?: boolean;
  readonly height?: number;
  /** Tools, beside the title. */
  readonly children?: ComponentChildren;
}

const ticks = (_: UPlot, values: (number | null)[]): string[] =>
  values.map((value) => (value === null ? '' : figure(value, 6)));

function optionsOf(
  { chart, isLogarithmic, height = 170 }: Props,
  latest: () => Props,
  onPoint: (index?: number) => void,
): UPlot.Options {
  const axis = { stroke: FAINT, font: FONT, values: ticks, grid: { stroke: GRID, width: 1 }, ticks: { show: false } };
  const logarithmic = { distr: 3 } as const;
  const widest = (_: UPlot, labels: string[] | null): number =>
    14 + 6.5 * Math.max(4, ...(labels ?? []).map(({ length }) => length));
  return {
    width: 0,
    height,
    padding: [8, 12, 0, 0],
    pxAlign: false,
    legend: { show: false },
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: {
      x: {
        time: false,
        ...(isLogarithmic && logarithmic),
        range: (_, low, high) =>
          isLogarithmic ? [low / 1.15, high * 1.15] : [Math.min(0, low), latest().until || high || 1],
      },
      y: isLogarithmic ? logarithmic : { range: (_, low, high) => UPlot.rangeNum(low ?? 0, high ?? 1, 0.1, true) },
    },
    axes: [
      {
        ...axis,
        size: 24,
        ...(isLogarithmic && { splits: (plot: UPlot) => [...plot.data[0]], filter: (_: UPlot, all: number[]) => all }),
      },
      { ...axis, size: widest, space: 24 },
    ],
    series: [
      {},
      ...chart.curves.map((curve, k) => ({
        stroke: colourOf(curve, k),
        width: curve.style === 'level' ? 1.25 : 1.5,
        dash: curve.style === 'level' ? [5, 4] : undefined,
        points: { show: curve.style === 'points' || Boolean(isLogarithmic), size: 7, width: 1.5, fill: 'white' },
        ...(curve.style === 'points' && { paths: () => null }),
      })),
    ],
    hooks: {
      setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)],
      draw: [
        (plot) => {
          const { now } = latest();
          if (now === undefined) return;
          plot.ctx.fillStyle = INK;
          plot.ctx.fillRect(plot.valToPos(now, 'x', true), plot.bbox.top, devicePixelRatio, plot.bbox.height);
        },
      ],
    },
  };
}

/** One x for all curves. NaN breaks a line, and an x of another curve does not. */
const dataOf = ({ curves }: Chart): UPlot.AlignedData =>
  curves.length === 0
    ? [[]]
    : UPlot.join(
        curves.map(({ x, y }) => [Array.from(x), Array.from(y, (value) => (Number.isFinite(value) ? value : null))]),
      );

export function Plot(props: Props): JSX.Element {
  const { chart, until, now, children } = props;
  const [holder, plot, latest] = [useRef<HTMLDivElement>(null), useRef<UPlot | undefined>(undefined), useRef(props)];
  const [pointed, setPointed] = useState<number>();
  latest.current = props;

  useLayoutEffect(() => {
    const element = holder.current as HTMLDivElement;
    const made = (plot.current = new UPlot(
      optionsOf(props, () => latest.current, setPointed),
      dataOf(chart),
      element,
    ));
    const observer = new ResizeObserver(() => made.setSize({ width: element.clientWidth, height: made.height }));
    observer.observe(element);
    return () => (observer.disconnect(), made.destroy());
  }, [chart.curves.map(({ style }) => style ?? 'line').join()]);
  useLayoutEffect(() => plot.current?.setData(dataOf(chart)), [chart, until, now]);

  // A curve's value is its last up to the pointer, or else up to now.
  const at = (pointed === undefined ? now : plot.current?.data[0][pointed]) ?? Infinity;
  const readingOf = ({ x, y, style }: Curve): string => {
    const value = y[Array.from(x).findLastIndex((each) => each <= at)];
    return style === 'points' || value === undefined
      ? ''
      : Number.isNaN(value)
        ? chart.probe === undefined
          ? ''
          : 'dry'
        : figure(value, 4);
  };
  return (
    <figure class="plot">
      <figcaption>
        <h3>{chart.title}</h3>
        <span>{chart.yLabel}</span>
        {children}
      </figcaption>
      <div ref={holder} role="img" aria-label={`${chart.title}: ${chart.yLabel} against ${chart.xLabel}`} />
      <span class="across">{pointed === undefined ? chart.xLabel : `${chart.xLabel}: ${figure(at, 4)}`}</span>
      <ul>
        {chart.curves.map((curve, k) => (
          <li key={k}>
            <i class={curve.style} style={{ color: colourOf(curve, k) }} />
            {curve.label} <b>{readingOf(curve)}</b>
          </li>
        ))}
      </ul>
      {chart.note && <p>{chart.note}</p>}
    </figure>
  );
}
