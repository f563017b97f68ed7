import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { complain } from '../state/store.js';

/** A part that is downloaded only when it is first shown. */
export function lazy(load: () => Promise<{ default: ComponentType }>): ComponentType {
  let loaded: { default: ComponentType } | undefined;
  return function Lazy(): JSX.Element | null {
    const [module, setModule] = useState(loaded);
    useEffect(() => void load().then((found) => setModule((loaded = found)), complain), []);
    return module ? <module.default /> : null;
  };
}
