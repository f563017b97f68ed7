import type { JSX } from 'preact';
import { GALLERY } from './catalogue.js';

const PICTURES = import.meta.glob<string>('./pictures/*.webp', { query: '?url', import: 'default', eager: true });

export default function Gallery(): JSX.Element {
  return (
    <main class="gallery">
      <h1>Gallery</h1>
      <p class="lead">
        An example of every method, coarse enough to watch. Open one to run it here, and then make it your own.
      </p>
      {GALLERY.map(([heading, exhibits]) => (
        <section key={heading}>
          <h2>{heading}</h2>
          <ul>
            {exhibits.map(({ example, title, method }) => (
              <li key={example}>
                <a class="card" href={`#example=${example}`}>
                  <img src={PICTURES[`./pictures/${example}.webp`]} alt="" width={480} height={300} loading="lazy" />
                  <b>{title}</b>
                  <span>{method}</span>
                </a>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </main>
  );
}
