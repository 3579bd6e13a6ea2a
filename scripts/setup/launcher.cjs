#!/usr/bin/env node
// Runs the bundle of the same name. Another version of V8 ignores the cache, and parses it anew.

const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = __filename.replace(/cjs$/, 'bundle');
const cachedData = readFileSync(__filename.replace(/cjs$/, 'cache'));
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
script.runInThisContext()(require, pathToFileURL(filename).href);
