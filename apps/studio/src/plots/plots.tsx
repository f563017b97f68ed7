import { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { PROBE_KINDS, removeProbe, type ProbeKind } from '../state/editing.js';
import { charts, scene, snapshot } from '../state/store.js';
import { Plot } from './plot.js';

const chosenKind: Signal<ProbeKind> = signal('pressureAt');
const kinds = computed(() =>
  (Object.keys(PROBE_KINDS) as ProbeKind[]).filter(
    (kind) => kind !== 'temperatureAt' || scene.value?.description?.heat,
  ),
);
/** What a click in the view adds. */
export const probeKind: ReadonlySignal<ProbeKind> = computed(() =>
  kinds.value.includes(chosenKind.value) ? chosenKind.value : 'pressureAt',
);

const shownTime = computed(() => (scene.value?.kind === 'results' ? snapshot.value?.status.time : undefined));

export function Plots(): JSX.Element {
  const { kind, description } = scene.value ?? {};
  return (
    <>
      {kind === 'particles' && (
        <label class="hint">
          Click the flow to add a probe of
          <select
            value={probeKind.value}
            onChange={({ currentTarget }) => (chosenKind.value = currentTarget.value as ProbeKind)}
          >
            {kinds.value.map((each) => (
              <option key={each} value={each}>
                {PROBE_KINDS[each].toLowerCase()}
              </option>
            ))}
          </select>
        </label>
      )}
      {charts.value.map((chart) => {
        const { key, probe, isAgainstTime } = chart;
        return (
          <Plot
            key={key}
            chart={chart}
            until={isAgainstTime ? description?.time.end : undefined}
            now={isAgainstTime ? shownTime.value : undefined}
          >
            {kind === 'particles' && probe !== undefined && (
              <button
                class="icon"
                title="Remove the probe"
                aria-label={`Remove the probe ${probe}`}
                onClick={() => removeProbe(probe)}
              >
                <X />
              </button>
            )}
          </Plot>
        );
      })}
    </>
  );
}
