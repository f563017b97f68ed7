import type { ComponentType, JSX } from 'preact';
import { Findings } from '../editor/findings.js';
import { Plots } from '../plots/plots.js';
import { dataOf } from '../project/text.js';
import { draft, running, scene, tab, title, verdict, type Tab } from '../state/store.js';
import { lazy } from './lazy.js';

const TABS: readonly (readonly [Tab, string, ComponentType])[] = [
  ['plots', 'Plots', Plots],
  ['settings', 'Settings', lazy(() => import('../editor/form.js'))],
  ['json', 'JSON', lazy(() => import('../editor/json.js'))],
];

/** What stands beside the flow. */
export function Panel(): JSX.Element {
  const tabs = draft.value ? TABS : TABS.slice(0, 1);
  const index = Math.max(
    0,
    tabs.findIndex(([name]) => name === tab.value),
  );
  const [[shown, label, Content], { problems, warnings }] = [tabs[index], verdict.value];
  const about = scene.value?.description?.description ?? dataOf(running.value?.text ?? '')?.description;
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const way = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
    const next = (currentTarget as HTMLElement).children[(index + way + tabs.length) % tabs.length] as HTMLElement;
    if (!way) return;
    next.focus();
    next.click();
  };
  return (
    <aside class="panel">
      <header>
        <h1>{title.value}</h1>
        {typeof about === 'string' && <p>{about}</p>}
      </header>
      <div role="tablist" onKeyDown={onKeyDown}>
        {tabs.map(([name, text]) => (
          <button
            key={name}
            role="tab"
            aria-selected={name === shown}
            tabIndex={name === shown ? 0 : -1}
            onClick={() => (tab.value = name)}
          >
            {text}
            {name === 'json' && problems.length > 0 && <span class="badge">{problems.length}</span>}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label={label} class={shown}>
        {shown === 'plots' && <Findings problems={[]} warnings={warnings} />}
        <Content />
      </div>
    </aside>
  );
}
