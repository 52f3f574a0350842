// Copied to dist/, where every entry point gets its code from it. The command's own code is a script apart from the
// packages', so that --help loads little.
'use strict';
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');

const plainly = {
  command: () => require('./command.cjs').run,
  packages: () => require('./packages.cjs').run,
};
const sealLength = 128;
const sourceOf = (name) => readFileSync(join(__dirname, `${name}.cjs`));
const cacheFileOf = (name) => join(__dirname, `${name}.cache`);

function scriptOf(name, source, cachedData) {
  const { Script } = require('node:vm');
  return new Script(source.toString('latin1'), { filename: join(__dirname, `${name}.cjs`), cachedData });
}

/** V8 would run a cache of other code, or crash on a damaged one, so it is given only one that ends with this. */
function sealOf(source, compiled) {
  const { crc32 } = require('node:zlib');
  const sums = [source, compiled].map((bytes) => crc32?.(bytes));
  return Buffer.from([process.version, process.platform, process.arch, ...sums].join().padEnd(sealLength));
}

function precompiled(name) {
  let cache;
  try {
    cache = readFileSync(cacheFileOf(name));
  } catch {
    cache = Buffer.alloc(0);
  }
  const [source, compiled] = [sourceOf(name), cache.subarray(0, -sealLength)];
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
    const script = scriptOf(name, sourceOf(name));
    started.push({ name, script });
    return script.runInThisContext();
  };
  return () =>
    started.map(({ name, script }) => {
      const compiled = script.createCachedData();
      return [cacheFileOf(name), Buffer.concat([compiled, sealOf(sourceOf(name), compiled)])];
    });
};
