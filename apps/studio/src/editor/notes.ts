// Shows each problem under the line of its key.
import { StateEffect, StateField, type StateEffectType, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import { placeOf } from '../project/text.js';
import type { Verdict } from '../protocol.js';

const MOST = 50;

class Note extends WidgetType {
  constructor(
    readonly text: string,
    readonly kind: string,
  ) {
    super();
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('div'), { textContent: this.text, className: `note ${this.kind}` });
  }
}

function decorationsOf(document: Text, { problems, warnings }: Verdict): DecorationSet {
  const text = document.toString();
  const all = Object.entries({ problem: problems, warning: warnings }).flatMap(([kind, found]) =>
    found.slice(0, MOST).flatMap((problem) => {
      const [from, to] = placeOf(text, problem);
      const widget = new Note(`${problem.path} ${problem.message}`.trim(), kind);
      return [
        ...(to > from ? [Decoration.mark({ class: `marked-${kind}` }).range(from, to)] : []),
        Decoration.widget({ widget, block: true, side: 1 }).range(document.lineAt(from).to),
      ];
    }),
  );
  return Decoration.set(all, true);
}

export const setVerdict: StateEffectType<Verdict> = StateEffect.define();

export const notes: StateField<DecorationSet> = StateField.define({
  create: () => Decoration.none,
  update(before, { effects, changes, newDoc }) {
    const given = effects.find((effect) => effect.is(setVerdict));
    return given ? decorationsOf(newDoc, given.value as Verdict) : before.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
