import type { KernelName } from '@spume/kernels';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { figure } from '../format.js';
import { Plot } from '../plots/plot.js';
import type { Chart, Scene } from '../protocol.js';
import { Connection } from '../state/connection.js';
import { complain } from '../state/store.js';
import { colouringsOf } from '../view/colouring.js';
import { View } from '../view/view.js';
import type { Question, Study, Verifier } from './worker.js';

const FIRST: Question = { trial: 0, kernel: 'wendland-c2', jitter: 0.1, smoothingRatio: 1.5 };

const chartOf = ({ lattice, jittered }: Study): Chart => ({
  key: 'convergence',
  title: 'Convergence',
  xLabel: 'particles along a side',
  yLabel: 'relative L2 error',
  isAgainstTime: false,
  curves: Object.entries({ 'With disorder': jittered, 'On a lattice': lattice }).map(([label, { counts, errors }]) => ({
    label,
    x: counts,
    y: errors.map((error) => error || NaN),
  })),
});

function Findings({ study }: { study: Study }): JSX.Element {
  const { frame, count, lattice, jittered } = study;
  const scene = useMemo(
    (): Scene => ({ kind: 'particles', dimensions: 2, bounds: { min: [0, 0], max: [1, 1] }, sizes: [0.85 / count] }),
    [count],
  );
  const [[colouring], chart] = useMemo(() => [colouringsOf(scene, frame), chartOf(study)] as const, [study]);
  return (
    <>
      <section class="card field-card">
        <h3>Error at each particle</h3>
        <View label="The error at each particle" scene={scene} frame={frame} colouring={colouring} />
      </section>
      <section class="card">
        <Plot chart={chart} isLogarithmic height={280} />
        <dl class="orders">
          {Object.entries({ 'Order with disorder': jittered, 'Order on a lattice': lattice }).map(
            ([name, { order }]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{Number.isFinite(order) ? figure(Math.round(100 * order) / 100) : 'exact'}</dd>
              </div>
            ),
          )}
        </dl>
        <p class="hint">
          Errors are relative to the root mean square of the exact result. At a fixed h/spacing a plain sum stops
          converging once disorder sets its error, and a second derivative grows worse.
        </p>
      </section>
    </>
  );
}

export default function Operators(): JSX.Element {
  const connection = useMemo(
    () => new Connection<Verifier>(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })),
    [],
  );
  const [choices, setChoices] = useState<ReturnType<Verifier['choices']>>();
  const [question, setQuestion] = useState(FIRST);
  const [answered, setAnswered] = useState<{ question: Question; study?: Study }>();
  useEffect(() => {
    connection.ask((verifier) => verifier.choices()).then(setChoices, complain);
    return () => connection.end();
  }, []);
  // While one study is made, a slider may pass many values. Only its last is studied next.
  const [asked, setAsked] = useState<Question>();
  useEffect(() => {
    if (asked !== answered?.question || asked === question) return;
    setAsked(question);
    void connection
      .ask((verifier) => verifier.study(question))
      .catch((error: unknown) => void complain(error))
      .then((study) => setAnswered({ question, study }));
  }, [question, answered]);

  const set = (change: Partial<Question>): void => setQuestion({ ...question, ...change });
  const slider = (
    key: 'jitter' | 'smoothingRatio',
    label: string,
    min: number,
    max: number,
    step: number,
  ): JSX.Element => (
    <label>
      <span>
        {label} <b>{question[key].toFixed(2)}</b>
      </span>
      <input
        type="range"
        {...{ min, max, step }}
        value={question[key]}
        onInput={({ currentTarget }) => set({ [key]: currentTarget.valueAsNumber })}
      />
    </label>
  );
  const trial = choices?.trials[question.trial];
  return (
    <main class="operators" aria-busy={answered?.question !== question}>
      <h1>Operators</h1>
      <p class="lead">Check one operator alone against an exact answer, in a periodic unit square.</p>
      <div>
        <section class="card choices">
          <label>
            Operator
            <select
              value={question.trial}
              onChange={({ currentTarget }) => set({ trial: Number(currentTarget.value) })}
            >
              {choices?.trials.map(({ name }, k) => (
                <option key={name} value={k}>
                  {name}
                </option>
              ))}
            </select>
          </label>
          <label>
            Kernel
            <select
              value={question.kernel}
              onChange={({ currentTarget }) => set({ kernel: currentTarget.value as KernelName })}
            >
              {choices?.kernels.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
          {slider('jitter', 'Disorder, in spacings', 0, 0.45, 0.01)}
          {slider('smoothingRatio', 'h / spacing', 1, 3, 0.05)}
          <p class="formula">{trial?.formula}</p>
          <p class="hint">It is tried on {trial?.field}.</p>
        </section>
        {answered?.study && <Findings study={answered.study} />}
      </div>
    </main>
  );
}
