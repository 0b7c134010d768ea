import { type CallSite, failure, paragraphs } from '../failure';
import type { EffectTree } from './effect-tree';
import type { ProbedEffect } from './probed-effect';

/** The effects as they stand, and the user's line that asked for something of them. */
export interface Scene {
  readonly tree: EffectTree;
  readonly site: CallSite;
}

const quoted = (names: Iterable<string>): string =>
  [...names].map((name) => `'${name}'`).join(', ');
const subject = ({ path }: ProbedEffect): string => (path ? `The effect '${path}'` : 'The body');

function status({ outcome, stops, awaits }: ProbedEffect): string {
  if (outcome?.cancelled) return 'cancelled';
  if (outcome) return outcome.threw ? `threw ${String(outcome.value)}` : 'finished';
  if (stops.length > 0) {
    const places = stops.map(({ probe }) => (probe === undefined ? 'its start' : `'${probe}'`));
    return `parked at ${places.join(' and ')}`;
  }
  const awaited = [...awaits].filter((other) => !other.outcome).map((other) => other.path);
  return awaited.length > 0 ? `waiting for ${quoted(awaited)}` : 'running';
}

function outline(effect: ProbedEffect, indent = '  '): string[] {
  return [
    `${indent}${effect.path || 'body'}: ${status(effect)}`,
    ...effect.children.flatMap((child) => outline(child, `${indent}  `)),
  ];
}

function explain(
  code: string,
  { tree, site }: Scene,
  what: string,
  fix: string,
  about?: ProbedEffect,
): Error {
  const cause = about?.outcome?.threw ? about.outcome.value : undefined;
  return failure(code, paragraphs(what, outline(tree.body).join('\n'), fix), site, cause);
}

export function probeNotReached(scene: Scene, effect: ProbedEffect, probe: string): Error {
  const passed = effect.passed.size > 0 ? quoted(effect.passed) : 'no probes';
  const fix = effect.passed.has(probe)
    ? 'An earlier dispatch ran it past that probe. Stop there before you go further.'
    : 'Check the name, and that this branch of the code runs. If the probe is in a spawned effect, ' +
      "or in a store's effect (which needs an id), name that effect with `{ inEffect }`.";
  const what = `${subject(effect)} ended without reaching the probe '${probe}'. It passed ${passed}.`;
  return explain('probe-not-reached', scene, what, fix, effect);
}

export function neverMade(scene: Scene, ancestor: ProbedEffect, path: string): Error {
  return explain(
    'probe-effect-never-made',
    scene,
    `${subject(ancestor)} ended without making the effect '${path}'.`,
    "Give the whole path, as the tree shows it. An enumerated name ends in its number, and a store's " +
      'effect goes by its id. If another effect makes this one, run that first.',
    ancestor,
  );
}

export function nameReused(scene: Scene, path: string): Error {
  return explain(
    'probe-name-reused',
    scene,
    `The effect '${path}' was spawned while another of that name had not ended.`,
    'Give each its own name, number them with `{ enumerated: true }`, or complete the first one sooner.',
  );
}

export function valueTooEarly(scene: Scene, path: string): Error {
  const fault = scene.tree.find(path) ? 'has not ended' : 'has not been made';
  return explain(
    'probe-value-too-early',
    scene,
    `The effect '${path}' ${fault}, so it has no value yet.`,
    `Reading a value runs nothing. First \`await dispatcher.runUntilEffectCompleted('${path}')\`.`,
  );
}

export function wrongEnding(scene: Scene, effect: ProbedEffect): Error {
  const [what, fix] = effect.outcome?.cancelled
    ? ['was cancelled', 'If it should be, read its value with `getCancelledValue`.']
    : [
        'was not cancelled',
        'Read its value with `getValue`. If it should be cancelled, pass `{ signal }` to `spawn`.',
      ];
  return explain('probe-wrong-ending', scene, `${subject(effect)} ${what}.`, fix, effect);
}

export function stuck(scene: Scene, effect: ProbedEffect, timeout: number): Error {
  return explain(
    'probe-timeout',
    scene,
    `${subject(effect)} neither reached a probe nor ended within ${timeout} ms.`,
    'If it waits for a parked effect, run that one first. If it waits for the test (a test clock, a ' +
      'controllable endpoint), start the dispatch, let it go on, and then await the dispatch. ' +
      'If it is only slow, pass a longer `timeout` to `withProbing`.',
  );
}

export function endless(scene: Scene, effect: ProbedEffect, steps: number): Error {
  return explain(
    'probe-endless',
    scene,
    `${subject(effect)} was still going after ${steps} probes in one dispatch.`,
    'Step through an endless loop with `runUpToProbe`, and stop it before you wait for its end.',
  );
}

export function overlapping(scene: Scene): Error {
  return explain(
    'probe-missing-await',
    scene,
    'A dispatch had not returned when the test went on.',
    'Put `await` before each call of `runUpToProbe` and `runUntil...`.',
  );
}
