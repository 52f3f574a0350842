// Copied to dist/, where every entry point gets its part of bundle.cjs from it.
'use strict';
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');

const [bundleFile, cacheFile] = ['bundle.cjs', 'bundle.cache'].map((name) => join(__dirname, name));
const sealLength = 32;
let entries;

/** V8 would run a cache of other code, or crash on a damaged one, so it is given only one that bears this. */
function sealOf(source, compiled) {
  const engine = [process.version, process.platform, process.arch].join();
  return require('node:crypto').createHash('sha256').update(engine).update(source).update(compiled).digest();
}

function runBundle(source, cachedData) {
  const { Script } = require('node:vm');
  const script = new Script(`(function (require, module) {${source.toString('latin1')}\n})`, {
    filename: bundleFile,
    cachedData,
  });
  const bundle = {};
  script.runInThisContext()(require, bundle);
  entries = bundle.exports;
  return script;
}

/** The command and its workers start from the code that the build compiled, if this Node made it. */
exports.usePrecompiled = () => {
  if (entries) return;
  let cache;
  try {
    cache = readFileSync(cacheFile);
  } catch {
    cache = Buffer.alloc(0);
  }
  const [source, compiled] = [readFileSync(bundleFile), cache.subarray(sealLength)];
  if (sealOf(source, compiled).equals(cache.subarray(0, sealLength))) runBundle(source, compiled);
  // From Node 22 on, what is loaded after this is kept compiled for the next run.
  else require('node:module').enableCompileCache?.();
};

/** For the build. The function that it returns gives the cache of all that has run by then. */
exports.startPrecompiling = () => {
  const source = readFileSync(bundleFile);
  const script = runBundle(source);
  return () => {
    const compiled = script.createCachedData();
    return [cacheFile, Buffer.concat([sealOf(source, compiled), compiled])];
  };
};

exports.load = (entry) => (entries ??= require('./bundle.cjs'))[entry]();
exports.importModule = (specifier) => import(specifier);
exports.urlOf = (path) => pathToFileURL(join(__dirname, path)).href;
