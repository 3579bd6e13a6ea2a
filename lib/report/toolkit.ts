// The build puts these parts of Plot and linkedom into this file, in place of some 70 packages.

export { barY, plot, type PlotOptions } from '@observablehq/plot';
export { parseHTML } from 'linkedom';
