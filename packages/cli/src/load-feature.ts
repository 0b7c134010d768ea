import type { Classes } from '@detent/codec';
import type { AnyFeature } from '@detent/core';
import { isFeature, isPlainObject } from '@detent/core/internal';
import type { Loaded } from '@detent/to-test/internal';
import type { Invocation, Option } from './command';
import { UserCode } from './user-code';

/** The options of every command that replays a log. */
export const featureOptions: Record<string, Option> = {
  feature: { value: 'FILE#NAME', required: true, help: 'The feature, such as src/app.ts#App' },
  classes: {
    value: 'FILE#NAME',
    help: "The log's classes, unless the feature's file exports `classes`",
  },
  mode: { value: 'MODE', help: "Vite's mode, such as production, in a project that has Vite" },
  tsconfig: {
    value: 'FILE',
    help: 'Where the import paths are, if not in the nearest tsconfig.json',
  },
};

export interface LoadedFeature {
  feature: Loaded<AnyFeature>;
  classes: Loaded<Classes> | undefined;
  /** Loads more of the user's modules. */
  code: UserCode;
}

export async function loadFeature(invocation: Invocation): Promise<LoadedFeature> {
  const code = new UserCode({
    tsconfig: invocation.value('tsconfig'),
    mode: invocation.value('mode'),
  });
  const feature = await code.load(invocation.value('feature')!, {
    noun: 'feature',
    accepts: isFeature,
  });
  const named = invocation.value('classes');
  const beside = feature.exports.classes;
  const classes = named
    ? await code.load(named, { noun: 'class list', accepts: isClasses })
    : isClasses(beside)
      ? { ...feature, name: 'classes', value: beside }
      : undefined;
  return { feature, classes, code };
}

function isClasses(value: unknown): value is Classes {
  const isClass = (entry: unknown): boolean => typeof entry === 'function' && !!entry.prototype;
  return (
    isPlainObject(value) &&
    Object.values(value).every((entry) => isClass(isPlainObject(entry) ? entry.type : entry))
  );
}
