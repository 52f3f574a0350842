// Runs the manual against an installed package. A block with a title is a file, and a `sh` block is a list of commands.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'yaml';
import { shell, withInstallation } from './sandbox.mjs';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const ciScript = readFileSync('.ci/run', 'utf8');
let samples = 0;

/** A workflow's Raystress steps, for each value of its matrix. */
function runWorkflow(text, folder) {
  for (const { strategy, steps } of Object.values(parse(text).jobs))
    for (const shard of strategy?.matrix.shard ?? [''])
      for (const { run } of steps.filter((step) => step.run?.startsWith('npx raystress')))
        shell(run.replaceAll('${{ matrix.shard }}', shard), folder);
}

function runCommand(line, folder) {
  for (const command of line.replace(/\s+#.*/, '').split(' && ')) {
    const [, file, flags] = /^npx raystress run (pipelines\/\S+)(.*)/.exec(command) ?? [];
    // .ci/run runs the checkout's own scripts, and a few cases of each shipped study as it stands.
    if (file && /^study:/m.test(readFileSync(join(folder, file), 'utf8'))) {
      if (flags || !existsSync(file))
        shell(
          `node '${resolve('tools/sample-study.mjs')}' ${file} --out sample-${++samples}${flags}`,
          folder,
        );
    } else if (!command.startsWith('npm ')) shell(command, folder);
    else if (!ciScript.includes(command))
      throw new Error(`the manual has "${command}", which .ci/run does not run`);
  }
}

function checkPage(page, folder) {
  const text = readFileSync(page, 'utf8');
  for (const [, target] of text.matchAll(/\]\((?!https?:|#)([^)#]+)/g))
    if (!existsSync(join(dirname(page), target)))
      throw new Error(`${page} links to ${target}, which does not exist`);
  for (const [, language, title, body] of text.matchAll(/^```(\w*)(?: title="(.+)")?\n([^]*?)^```/gm)) {
    if (title) {
      if (existsSync(title) && readFileSync(title, 'utf8') !== body)
        throw new Error(`${page} shows another ${title} than the repository has`);
      mkdirSync(dirname(join(folder, title)), { recursive: true });
      writeFileSync(join(folder, title), body);
      if (title.startsWith('.github/')) runWorkflow(body, folder);
    } else if (language === 'sh') for (const line of body.trim().split('\n')) runCommand(line, folder);
    else if (language !== 'text')
      throw new Error(`${page} has a ${language} block with no title, which cannot be run`);
  }
}

withInstallation('tarball', (folder) => {
  for (const name of ['pipelines', 'examples']) cpSync(name, join(folder, name), { recursive: true });
  for (const page of pages) checkPage(page, folder);
});
console.log(`Every example in ${pages.length} pages ran.`);
