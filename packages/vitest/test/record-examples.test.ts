import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { repository } from '../../test/test/fixtures/project';
import { whyShared } from '../src/record/sharing';
import { isCall, memberOf, parseTestFile } from '../src/record/syntax';
import { VitestProject } from './fixtures/vitest-project';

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
      if (member.name === 'receive') return [parent.parent.node];
      return member.name === 'send' && closure ? [{ start: action.end, end: closure.end }] : [];
    })
    .sort((a, b) => b.start - a.start);
  return [
    cuts.reduce((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text),
    cuts.length,
  ];
}

const failuresIn = (files) =>
  Object.values(files).flatMap((tests) =>
    Object.entries(tests).flatMap(([title, { failures }]) =>
      failures.map((failure) => `${title}: ${failure}`),
    ),
  );

const examples = readdirSync(join(repository, 'examples')).filter((name) =>
  existsSync(join(repository, 'examples', name, 'src')),
);

it.each(examples)(
  'records the exhaustive tests of examples/%s again from their sends alone',
  async (name) => {
    const example = join(repository, 'examples', name);
    // Inside the example, whose dependencies the copy needs.
    const project = new VitestProject({ setupFiles: ['./note-steps.js'] }, example);
    onTestFinished(() => project.remove());
    project.write(
      'note-steps.js',
      readFileSync(new URL('fixtures/note-steps.js', import.meta.url)),
    );
    for (const folder of ['src', 'test'])
      cpSync(join(example, folder), project.path(folder), { recursive: true });
    const files = readdirSync(project.folder, { recursive: true, encoding: 'utf8' }).filter(
      (file) =>
        /^(src|test)\b.*(?<!\.browser)\.test\.tsx?$/.test(file) &&
        /estStore\(/.test(project.read(file)),
    );

    expect(failuresIn(await project.vitest({}, ...files))).toEqual([]);
    const steps = project
      .read('steps.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    let cuts = 0;
    for (const file of files) {
      const lines = new Set(
        steps.filter(([path]) => path === project.path(file)).map(([, line]) => line),
      );
      const [text, count] = stripped(file, project.read(file), lines);
      project.write(file, text);
      cuts += count;
    }
    expect(cuts).toBeGreaterThan(10);

    const recorded = failuresIn(await project.vitest({ DETENT_RECORD: 'missing' }, ...files));
    expect(recorded.filter((failure) => !failure.includes('Detent recorded'))).toEqual([]);
    expect(recorded.join('\n').match(/line \d+: (wrote|added)/g)).toHaveLength(cuts);
    expect(failuresIn(await project.vitest({}, ...files))).toEqual([]);
  },
  600_000,
);
