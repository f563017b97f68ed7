import type { LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { complain } from '../state/store.js';

export interface Item {
  readonly label: string;
  readonly detail: string;
  readonly act: () => unknown;
  readonly disabled?: boolean;
}

/** A button that opens a list of actions. */
export function Menu({ label, Icon, items }: { label: string; Icon: LucideIcon; items: readonly Item[] }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const choose = async ({ act }: Item): Promise<unknown> => (list.current?.hidePopover(), act());
  return (
    <>
      <button popovertarget={`${label}-menu`} aria-label={label}>
        <Icon />
        <span>{label}</span>
      </button>
      <div ref={list} id={`${label}-menu`} popover="auto" class="menu card">
        {items.map((item) => (
          <button key={item.label} disabled={item.disabled} onClick={() => choose(item).catch(complain)}>
            <b>{item.label}</b> <span>{item.detail}</span>
          </button>
        ))}
      </div>
    </>
  );
}
