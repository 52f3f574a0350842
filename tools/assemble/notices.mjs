import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  const texts = files.length > 0 ? files.map(read) : /^#+ licen[cs]e$[^]*/im.exec(read('README.md'));
  if (!texts) throw new Error(`${name} has no licence to ship, so it cannot be bundled`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** The licences of the libraries that the files `inputs` belong to. */
export function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const parts = ['This folder holds code from these libraries.', ...[...folders].sort().map(noticeOf)];
  return `${parts.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
