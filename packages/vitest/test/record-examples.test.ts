import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { repository } from '../../test/test/fixtures/project';
import { whyShared } from '../src/record/sharing';
import { isCall, memberOf, parseTestFile } from '../src/record/syntax';
import { VitestProject } from './fixtures/vitest-project';

/** Whether the lines after this `receive` would run too early without it, since nothing else is awaited. */
function isOnlyWait({ node, parent }, text) {
  const lines = parent.node.body.map(({ start, end }) => text.slice(start, end));
  const at = parent.node.body.indexOf(node);
  const before = lines.slice(0, at).findLast((line) => !line.startsWith('expect('));
  const after = lines.slice(at).find((line) => !/^await \w+\.receive\(/.test(line));
  return !/\bawait\b/.test(before) && !!after && !after.startsWith('await');
}

/** The file without the closures and the `receive` statements on these lines, and how many went. */
function stripped(path, text, lines) {
  const cuts = parseTestFile(path, text)
    .filter(
      (place) => isCall(place) && !whyShared(place) && place.parent.node.type === 'AwaitExpression',
    )
    .flatMap(({ node, parent }) => {
      const member = memberOf(node.callee);
      if (!lines.has(member?.property.loc.start.line)) return [];
      const [action, closure] = node.arguments;
      if (member.name === 'receive' && !isOnlyWait(parent.parent, text))
        return [parent.parent.node];
      return /^(send|receive)$/.test(member.name) && closure
        ? [{ start: action.end, end: closure.end }]
        : [];
    })
    .sort((a, b) => b.start - a.start);
  return [
    cuts.reduce((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text),
    cuts.length,
  ];
}

const examples = readdirSync(join(repository, 'examples')).filter((name) =>
  existsSync(join(repository, 'examples', name, 'src')),
);

// One project holds a copy of every example, since starting vitest takes most of the time.
const project = new VitestProject({ setupFiles: ['./note-steps.js'] });
afterAll(() => project.remove());

/** Returns the copy's test files that use a TestStore. */
function copyExample(name) {
  const original = (...path) => join(repository, 'examples', name, ...path);
  mkdirSync(project.path(`${name}/node_modules`), { recursive: true });
  for (const dependency of readdirSync(original('node_modules'))) {
    if (dependency === 'detent' || dependency.startsWith('.')) continue;
    const link = project.path(`${name}/node_modules/${dependency}`);
    symlinkSync(original('node_modules', dependency), link, 'junction');
  }
  return ['src', 'test'].flatMap((folder) => {
    cpSync(original(folder), project.path(join(name, folder)), { recursive: true });
    return readdirSync(original(folder), { recursive: true, encoding: 'utf8' })
      .map((file) => join(name, folder, file))
      .filter((file) => /(?<!\.browser)\.test\.tsx?$/.test(file))
      .filter((file) => /estStore\(/.test(project.read(file)));
  });
}

/** Strips the steps that the first run noted from a file, and returns how many went. */
function strip(file) {
  const steps = project
    .read('steps.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const lines = new Set(
    steps.filter(([path]) => path === project.path(file)).map(([, line]) => line),
  );
  const [text, count] = stripped(file, project.read(file), lines);
  project.write(file, text);
  return count;
}

let filesOf, cutsOf, asWritten, whileRecording, asRecorded;
beforeAll(async () => {
  project.write('note-steps.js', readFileSync(new URL('fixtures/note-steps.js', import.meta.url)));
  filesOf = new Map(examples.map((name) => [name, copyExample(name)]));
  const files = [...filesOf.values()].flat();

  asWritten = await project.vitest({}, ...files);
  cutsOf = new Map(files.map((file) => [file, strip(file)]));
  whileRecording = await project.vitest({ DETENT_RECORD: 'missing' }, ...files);
  asRecorded = await project.vitest({}, ...files);
}, 600_000);

it.each(examples)(
  'records the exhaustive tests of examples/%s again from their sends alone',
  (name) => {
    const files = filesOf.get(name);
    const failuresIn = (run) =>
      files.flatMap((file) =>
        Object.entries(run[file]).flatMap(([title, { failures }]) =>
          failures.map((failure) => `${title}: ${failure}`),
        ),
      );
    const cuts = files.reduce((sum, file) => sum + cutsOf.get(file), 0);

    expect(failuresIn(asWritten)).toEqual([]);
    expect(cuts).toBeGreaterThan(10);
    const recorded = failuresIn(whileRecording);
    expect(recorded.filter((failure) => !failure.includes('Detent recorded'))).toEqual([]);
    expect(recorded.join('\n').match(/line \d+: (wrote|added)/g)).toHaveLength(cuts);
    expect(failuresIn(asRecorded)).toEqual([]);
  },
);
