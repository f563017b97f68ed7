import type { Problem } from '@spume/cases';
import type { JSX } from 'preact';
import type { Verdict } from '../protocol.js';

const MOST = 20;

/** Problems and warnings, each under its key, and then what set-up has chosen. */
export function Findings({ problems, warnings, choices = [] }: Verdict): JSX.Element {
  const items = (found: readonly Problem[], kind: string): JSX.Element[] =>
    found.slice(0, MOST).map(({ path, message }) => (
      <li key={path + message} class={kind}>
        {path && <code>{path}</code>} {message}
      </li>
    ));
  return (
    <ul class="findings" aria-live="polite">
      {items(problems, 'problem')}
      {items(warnings, 'warning')}
      {choices.map((choice) => (
        <li key={choice} class="hint">
          {choice}
        </li>
      ))}
    </ul>
  );
}
