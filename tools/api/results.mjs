// The files, fields and columns that the probe pipelines really write, nested ones too.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';

function* fieldFacts(path, value) {
  if (Array.isArray(value)) for (const item of value) yield* fieldFacts(path, item);
  else if (value && typeof value === 'object')
    for (const [name, inner] of Object.entries(value)) {
      yield [[...path, name], 'present'];
      yield* fieldFacts([...path, name], inner);
    }
}

const contentOf = {
  '.json': (text) => JSON.parse(text),
  '.jsonl': (text) => text.trim().split('\n').map(contentOf['.json']),
  '.csv': (text) =>
    Object.fromEntries(
      text
        .match(/^[^#].*/m)[0]
        .split(',')
        .map((header) => [header]),
    ),
};

/** `call` runs the command in `folder`, which holds the probe. */
export function* resultFacts(call, folder, probe) {
  const name = basename(probe, '.yaml');
  const title = `results of ${probe}`;
  for (const command of ['validate', 'graph', 'run']) {
    const { status, stdout, stderr } = call(command, probe, '--json');
    if (status !== 0) throw new Error(`"raystress ${command} ${probe}" exits with ${status}:\n${stderr}`);
    yield* fieldFacts([title, `${command} --json`], JSON.parse(stdout));
  }
  for (const file of readdirSync(join(folder, 'out', name))) {
    yield [[title, file], 'present'];
    const read = contentOf[extname(file)];
    if (read) yield* fieldFacts([title, file], read(readFileSync(join(folder, 'out', name, file), 'utf8')));
  }
}
