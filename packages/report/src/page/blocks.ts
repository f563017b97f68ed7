import { tags, type Html } from './html.js';

export const grid = (figures: readonly Html[]): Html => tags`<div class="grid">${figures}</div>`;

export const section = (title: string, ...content: readonly Html[]): Html =>
  tags`<section><h2>${title}</h2>${content}</section>\n`;

export const paragraph = (text: string): Html => tags`<p>${text}</p>`;

export const facts = (values: Readonly<Record<string, string>>): Html =>
  tags`<dl class="facts">${Object.entries(values).map(([label, value]) => tags`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;

export const notices = (texts: readonly string[]): Html =>
  tags`<ul class="notices">${texts.map((text) => tags`<li>${text}</li>`)}</ul>`;

/** The first row holds the titles. */
export const table = ([titles, ...rows]: readonly (readonly string[])[]): Html =>
  tags`<div class="scroll"><table><tr>${titles.map((title) => tags`<th>${title}</th>`)}</tr>${rows.map((row) => tags`<tr>${row.map((cell) => tags`<td>${cell}</td>`)}</tr>`)}</table></div>`;

/** Text that is folded away under a title. */
export const code = (title: string, text: string): Html =>
  tags`<details><summary>${title}</summary><pre>${text}</pre></details>`;
