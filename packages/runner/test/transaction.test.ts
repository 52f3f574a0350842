// Random histories of one project, against a model of what must still be there.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { echo, hooks, project } from './support/project.js';

/** After `left` more changes to the disk, a kill or a locked folder stops them all, and a full disk stops those that need room. */
const disk = vi.hoisted(() => ({ left: Infinity, fault: 'kill', isHit: false }));

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const faulty =
    (name) =>
    (target, content, ...rest) => {
      const writes = name.includes('File');
      const needsRoom = writes && content.length > 0;
      if ((disk.fault === 'full' && !needsRoom) || disk.left-- > 0) return fs[name](target, content, ...rest);
      if (writes && !disk.isHit) fs[name](target, content.slice(0, content.length / 2), ...rest);
      disk.isHit = true;
      throw Object.assign(new Error(disk.fault), { code: { full: 'ENOSPC', locked: 'EACCES' }[disk.fault] });
    };
  const changes = ['writeFileSync', 'appendFileSync', 'renameSync', 'rmSync', 'rmdirSync', 'mkdirSync'];
  return { ...fs, ...Object.fromEntries(changes.map((name) => [name, faulty(name)])), fsyncSync() {} };
});

/** HISTORIES=300 makes a long run, which also kills the study at every step instead of every fifth. */
const histories = Number(process.env.HISTORIES ?? 12);

const files = ['a/p.yaml', 'b/p.yaml', 'a/study/p.yaml', 'b/study/p.yaml'];
const isStudy = (file) => file.includes('study');

/** Every result of it holds `name`, which no other run has. */
function pipelineFor(file, name, ending) {
  const text = `${name}${isStudy(file) ? ' ${vars.n}' : ''}${ending === 'error' ? '!' : ''}`;
  return {
    name,
    stages: { it: echo(ending === 'invalid' ? { typo: 1 } : { text }), page: { use: 'test/page' } },
    expect: [{ value: 'it.stress', min: ending === 'failed' ? 1 : 0 }],
    study: isStudy(file) ? { matrix: { n: [1, 2] }, collect: { text: 'it.text' }, reports: true } : undefined,
  };
}

const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);
const recordIn = (folder) => JSON.parse(read(join(folder, 'run.json')) ?? '{}');
const resultsIn = (folder) =>
  ['', 'reports']
    .flatMap((part) =>
      existsSync(join(folder, part)) ? readdirSync(join(folder, part)).map((name) => join(part, name)) : [],
    )
    .filter((name) => /\.(?:json|csv|html)$/.test(name) && name !== 'run.json');

class History {
  space = project({ 'out/p/notes.txt': 'mine' });
  /** Results that finished, and that no rerun has replaced. */
  finished = [];
  /** Each file's present name. */
  names = {};
  runs = 0;
  /** A merge that is stopped may not have copied its shards' reports, which a resume then has to write again. */
  stoppedMerges = new Set();

  async step({ kind, file, ending = 'ok', out, restart, fault, after }) {
    const { space } = this;
    if (kind !== 'resume' || !this.names[file]) {
      this.names[file] = `run${++this.runs}`;
      space.write(file, pipelineFor(file, this.names[file], kind === 'merge' ? 'ok' : ending));
    }
    const options = {
      isDefaultFolder: !out,
      restart: restart && kind !== 'resume',
      resume: kind === 'resume',
    };
    let job = () => space.run(file, 'out/p', options);
    if (kind === 'merge' && isStudy(file)) {
      const shards = [1, 2].map((index) => `shards/${this.runs}-${index}`);
      for (const [i, shard] of shards.entries())
        await space.run(file, shard, { shard: { index: i + 1, count: 2 } });
      job = () => space.merge(ending === 'error' ? shards.slice(1) : shards, 'out/p');
    }
    if (kind === 'mistyped') job = () => space.run('c/p.yaml', 'out/p', options);
    if (kind === 'concurrent') hooks.onStage = () => this.intrude(files[(files.indexOf(file) + 1) % 4], out);
    const before = recordIn(space.path('out/p'));
    const resumable = kind === 'resume' && out && before.pipeline?.name === this.names[file] && isStudy(file);
    const done =
      resumable && !this.stoppedMerges.has(this.names[file])
        ? (read(space.path('out/p/progress.jsonl')) ?? '').replace(/.*$/, '')
        : '';
    const computed = [];
    hooks.onStage ??= (text) => computed.push(text);
    Object.assign(disk, { fault, left: fault && kind !== 'concurrent' ? after : Infinity, isHit: false });
    const ended = await job().catch((error) => error);
    const { isHit } = disk;
    Object.assign(disk, { left: Infinity });
    hooks.onStage = undefined;
    if (kind === 'merge' && isHit) this.stoppedMerges.add(this.names[file]);

    const intruder = await this.intrusion;
    // Without --out, it may go to a default folder of its own instead.
    if (intruder && (out || intruder instanceof Error))
      expect(`${intruder.message}`).toContain('in use by another run');
    this.intrusion = undefined;
    for (const text of computed) expect(done, 'a case was run twice').not.toContain(`["${text}"]`);
    if (kind === 'mistyped') expect(recordIn(space.path('out/p'))).toEqual(before);
    else if (ended instanceof Error && !isHit) {
      expect(ended.message).toMatch(/told to fail|"typo"|missing shard|unfinished study|cannot resume/);
      if (out && /told to fail|"typo"|missing shard/.test(ended.message))
        expect(resultsIn(space.path('out/p'))).toEqual([]);
    } else if (!isHit)
      expect(recordIn(ended.folder)).toMatchObject({
        exitCode: ended.exitCode,
        pipeline: { name: this.names[file] },
      });
    if (isHit && fault === 'full' && ended instanceof Error)
      expect(ended.message).toMatch(/the disk is full|told to fail|"typo"|missing shard|cannot resume/);
    this.check();
    return isHit;
  }

  /** Another pipeline starts while a stage of the first is running. */
  intrude(file, out) {
    hooks.onStage = undefined;
    this.names[file] = `run${++this.runs}`;
    this.space.write(file, pipelineFor(file, this.names[file], 'ok'));
    this.intrusion = this.space
      .run(file, 'out/p', { isDefaultFolder: !out, restart: true })
      .catch((error) => error);
    return this.intrusion;
  }

  check() {
    const { space } = this;
    expect(space.text('out/p/notes.txt')).toBe('mine');
    for (const folder of readdirSync(space.path('out')).map((name) => space.path(`out/${name}`))) {
      const { exitCode, error, pipeline, outputs, study } = recordIn(folder);
      if (exitCode === undefined || error !== undefined) continue;
      // What passes for current is whole, and of one run.
      const names = resultsIn(folder);
      expect(names.sort()).toEqual(outputs.map(({ file }) => file).sort());
      const kept = [...names, ...(study ? ['progress.jsonl'] : [])].map((name) => [
        name,
        read(join(folder, name)),
      ]);
      expect(new Set(kept.join().match(/run\d+/g))).toEqual(new Set([pipeline.name]));
      const owner = Object.keys(this.names).find((file) => this.names[file] === pipeline.name);
      if (!owner || this.finished.some((one) => one.name === pipeline.name && one.folder === folder))
        continue;
      const isReplaced = (one) =>
        pipeline.id &&
        one.owner === owner &&
        one.folder === folder &&
        (exitCode === 0 || (exitCode === 1 && one.exitCode !== 0));
      this.finished = this.finished.filter((one) => !isReplaced(one));
      this.finished.push({ name: pipeline.name, owner: pipeline.id && owner, folder, exitCode, kept });
    }
    for (const { name, folder, kept } of this.finished) {
      const places = ['', ...readdirSync(folder).filter((entry) => entry.startsWith('stale'))].map((entry) =>
        join(folder, entry),
      );
      const holds = (place, [file, content]) => read(join(place, file)) === content;
      expect(
        kept.filter((file) => !places.some((place) => holds(place, file))),
        `${name} is lost`,
      ).toEqual([]);
      // Only a move that was cut short leaves them apart.
      if (!recordIn(folder).moving)
        expect(
          places.some(
            (place) => recordIn(place).pipeline?.name === name && kept.every((file) => holds(place, file)),
          ),
          `${name} is scattered`,
        ).toBe(true);
    }
  }
}

it('never loses or mixes finished results, whatever the history', async () => {
  const often = (usual, ...rare) => fc.constantFrom(usual, usual, ...rare);
  const step = fc.record({
    kind: often('run', 'run', 'resume', 'merge', 'concurrent', 'mistyped'),
    file: fc.constantFrom(...files),
    ending: often('ok', 'ok', 'failed', 'error', 'invalid'),
    out: often(true, false),
    restart: fc.boolean(),
    fault: often(undefined, 'kill', 'kill', 'full'),
    after: fc.noBias(fc.oneof(fc.nat(12), fc.nat(90))),
  });
  const history = async (steps) => {
    const model = new History();
    for (const one of steps) await model.step(one);
    // No lock or leftover keeps a later run out.
    await model.step({ kind: 'run', file: files[0], out: true, restart: true });
    expect(model.space.json('out/p/run.json').status).toBe('ok');
    expect(model.space.has('out/p/.raystress')).toBe(false);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 10 }), history), {
    seed: 1,
    numRuns: histories,
  });
});

it.each([files[0], files[2]])('gives one error for a read-only folder, with %s', async (file) => {
  const space = project({ [file]: pipelineFor(file, 'run1', 'ok') });
  Object.assign(disk, { fault: 'locked', left: 0 });
  const error = await space.run(file, 'out').catch((cause) => cause);
  disk.left = Infinity;
  expect(`${error}`).toMatch(/^InputError: cannot write .*out: it is read-only, or you have no permission/);
});

it.each([
  ['a rerun', 1, files[0], { kind: 'run', file: files[0] }, { kind: 'run', file: files[1] }],
  [
    'a study',
    histories > 12 ? 1 : 5,
    files[3],
    { kind: 'run', file: files[2] },
    { kind: 'resume', file: files[2] },
  ],
])('survives a kill at any step of %s', async (_, stride, first, killed, next) => {
  let after = 0;
  for (let isHit = true; isHit; after += stride) {
    const model = new History();
    await model.step({ kind: 'run', file: first, out: true });
    isHit = await model.step({ ...killed, out: true, fault: 'kill', after });
    await model.step({ ...next, out: true });
  }
  expect(after).toBeGreaterThan(40);
});
