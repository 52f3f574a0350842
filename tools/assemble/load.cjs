// Copied to dist/, where every entry point gets its code from it. The command's own code is a script apart from the
// packages', so that --help loads little.
'use strict';
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');

/** The names are spelt out, so that a user's bundler finds the files. */
const plainly = {
  command: () => require('./command.cjs').run,
  packages: () => require('./packages.cjs').run,
};
const sealLength = 128;
const fileOf = (name) => join(__dirname, `${name}.cjs`);
const cacheFileOf = (name) => join(__dirname, `${name}.cache`);

function scriptOf(name, source, cachedData) {
  const { Script } = require('node:vm');
  return new Script(source.toString('latin1'), { filename: fileOf(name), cachedData });
}

/** V8 would run the cache of an edited script, and crash on a damaged one, so it is given only one that ends with this. */
function sealOf(source, compiled) {
  const sums = [source, compiled].map((bytes) => require('node:zlib').crc32?.(bytes));
  return Buffer.from([process.version, process.platform, process.arch, ...sums].join().padEnd(sealLength));
}

function cacheOf(name) {
  try {
    return readFileSync(cacheFileOf(name));
  } catch {
    return Buffer.alloc(0);
  }
}

function precompiled(name) {
  const [source, cache] = [readFileSync(fileOf(name)), cacheOf(name)];
  const compiled = cache.subarray(0, -sealLength);
  if (sealOf(source, compiled).equals(cache.subarray(-sealLength)))
    return scriptOf(name, source, compiled).runInThisContext();
  // From Node 22 on, what is loaded after this is kept compiled for the next run.
  require('node:module').enableCompileCache?.();
  return plainly[name]();
}

let functionOf = (name) => plainly[name]();
const scripts = {};

/** `entry` is a module's place in dist/. */
exports.load = (entry) => {
  const name = entry.startsWith('cli/') ? 'command' : 'packages';
  if (!scripts[name]) {
    const script = {};
    functionOf(name)(require, script, exports);
    scripts[name] = script.exports;
  }
  return scripts[name][entry]();
};
exports.importModule = (specifier) => import(specifier);
exports.urlOf = (entry) => pathToFileURL(join(__dirname, entry)).href;

/** The command and its workers start from the code that the build compiled, if this version of Node made it. */
exports.usePrecompiled = () => void (functionOf = precompiled);

/** For the build. The function that it returns gives the caches of all that has run by then, as [path, bytes]. */
exports.startPrecompiling = () => {
  const started = [];
  functionOf = (name) => {
    const script = scriptOf(name, readFileSync(fileOf(name)));
    started.push({ name, script });
    return script.runInThisContext();
  };
  return () =>
    started.map(({ name, script }) => {
      const compiled = script.createCachedData();
      return [cacheFileOf(name), Buffer.concat([compiled, sealOf(readFileSync(fileOf(name)), compiled)])];
    });
};
