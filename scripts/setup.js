/** Brings a checkout up to date when it is run or imported. Each step does only what is stale. */
import { buildAddon } from './setup/addon.js';
import { buildLibrary } from './setup/library.js';
import { installPackages } from './setup/packages.js';

installPackages();
buildAddon();
buildLibrary();
