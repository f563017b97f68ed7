import { tags, type Html } from './html.js';
import { drawPlots } from './plots.js';
import { STYLE } from './style.js';

export interface Page {
  readonly title: string;
  readonly content: readonly Html[];
}

/** The text of an HTML file that needs no other. `read` gives the text of a file of the plotting library. */
export function pageOf({ title, content }: Page, read: (file: URL) => string): string {
  const library = (file: string): Html => ({ markup: read(new URL(import.meta.resolve(`uplot/dist/${file}`))) });
  return tags`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${library('uPlot.min.css')}${{ markup: STYLE }}</style>
<body>
<h1>${title}</h1>
${content}
<script>${library('uPlot.iife.min.js')}</script>
<script>(${{ markup: drawPlots.toString() }})(uPlot)</script>
</body>
</html>
`.markup;
}
