import { json, jsonLanguage } from '@codemirror/lang-json';
import { syntaxHighlighting } from '@codemirror/language';
import { Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { effect } from '@preact/signals';
import { basicSetup, EditorView } from 'codemirror';
import { Play } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { counted } from '../format.js';
import { placeOf } from '../project/text.js';
import { runDraft, type } from '../state/editing.js';
import { draft, running, verdict } from '../state/store.js';
import { completions, explanations } from './completion.js';
import { notes, setVerdict } from './notes.js';

function editorIn(parent: HTMLElement): EditorView {
  return new EditorView({
    parent,
    doc: draft.peek()?.text,
    extensions: [
      basicSetup,
      json(),
      syntaxHighlighting(classHighlighter),
      jsonLanguage.data.of({ autocomplete: completions }),
      explanations,
      notes,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'The case, as JSON' }),
      Prec.highest(keymap.of([{ key: 'Mod-Enter', run: () => (runDraft(), true) }])),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && type(state.doc.toString())),
    ],
  });
}

export default function Json(): JSX.Element {
  const [holder, editor] = [useRef<HTMLDivElement>(null), useRef<EditorView | undefined>(undefined)];
  useLayoutEffect(() => {
    const view = (editor.current = editorIn(holder.current as HTMLElement));
    const stops = [
      effect(() => {
        const insert = draft.value?.text ?? '';
        if (insert !== view.state.doc.toString())
          view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
      }),
      effect(() => view.dispatch({ effects: setVerdict.of(verdict.value) })),
    ];
    return () => (stops.forEach((stop) => stop()), view.destroy());
  }, []);

  const { problems } = verdict.value;
  const showFirst = (): void => {
    const [anchor] = placeOf(draft.value?.text ?? '', problems[0]);
    editor.current?.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    editor.current?.focus();
  };
  return (
    <div class="json">
      <div ref={holder} />
      <footer>
        <span role="status">
          {problems.length > 0 ? (
            <button class="link problem" onClick={showFirst}>
              {counted(problems.length, 'problem')}
            </button>
          ) : draft.value?.text === running.value?.text ? (
            'This is the case that runs.'
          ) : (
            'Changed, and not yet run.'
          )}
        </span>
        <button class="primary" title="Ctrl+Enter" onClick={runDraft}>
          <Play /> Run
        </button>
      </footer>
    </div>
  );
}
