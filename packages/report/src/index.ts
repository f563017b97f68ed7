export { curvesOf, energyPlotOf, historyOf, plotsOf, readingsOf, statisticsOf, type Readings } from './curves.js';
export { code, facts, grid, notices, paragraph, section, table } from './page/blocks.js';
export { gallery, picture, type Marker, type Series as PictureSeries } from './page/gallery.js';
export type { Html } from './page/html.js';
export { pageOf, type Page } from './page/page.js';
export { plots, thinned, type Curve, type Plot } from './page/plots.js';
export { cameraOn, type Box, type Camera } from './picture/camera.js';
export { FLUID_HUE, hueOf, wallHue, type Range } from './picture/palette.js';
export { NOTHING, pngOf, rasterOf, type Raster } from './picture/raster.js';
