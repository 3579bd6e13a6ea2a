#!/usr/bin/env node
// Runs the bundle of the same name. Releases of Node share V8's version number, and V8 would take
// a cache that does not fit, so only the release that made the cache looks for it.

const { existsSync, readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = __filename.replace(/cjs$/, 'bundle');
const { version, platform, arch } = process;
const cache = __filename.replace(/cjs$/, `${version}-${platform}-${arch}.cache`);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
script.runInThisContext()(require, pathToFileURL(filename).href);
