// Whether each `uses` of an app finds its feature. Development builds only.
import { issue } from '../issue/issue';
import { type Blueprint, type Features, type Logic, own } from './blueprint';
import { featuresUnder, standInsFor } from './sharing';

/** One entry of one feature's `uses`. */
interface Use {
  readonly user: string;
  readonly key: string;
  readonly name: string;
}

/**
 * Throws if a store of this feature could not give some user what it uses. `given` is the store's
 * `shared` option.
 */
export function sharing(root: Blueprint, given: object | undefined): void {
  const known = new Map<Logic, Use[]>();
  const unheld = unheldUses(root, known);
  if (!given) {
    if (unheld[0]) throw missing(unheld[0], 'no ancestor holds it');
    return;
  }

  const held = standInsFor(root);
  const { name } = root.logic!;
  for (const use of [
    ...unheld,
    ...Object.values(held).flatMap((each) => unheldUses(each, known)),
  ]) {
    const other = held[use.key]!.logic!.name;
    if (other !== use.name) {
      throw clash(name, `\`${use.key}\` stands for both ${use.name} and ${other}`);
    }
    if (own(root.branches, use.key) ?? own(root.actions, use.key)) {
      throw missing(use, `${name} has that name for something that is not shared`);
    }
  }
  checkOption(name, given, held);
}

function checkOption(feature: string, given: object, held: Features): void {
  const stray = Object.keys(given).find((key) => !own(held, key));
  if (stray === undefined) return;
  const choices = Object.keys(held).join(', ') || 'none';
  throw issue('unknown-shared', feature, undefined, `\`${stray}\` (the keys are: ${choices})`);
}

function unheldUses(feature: Blueprint, known: Map<Logic, Use[]>): Use[] {
  const logic = feature.logic!;
  if (!known.has(logic)) {
    const below = featuresUnder(feature).flatMap((child) => unheldUses(child, known));
    const uses = Object.entries(logic.uses ?? {}).map(([key, used]) => ({
      user: logic.name,
      key,
      name: used.logic!.name,
    }));
    known.set(logic, [...new Set([...uses, ...below.filter((use) => !holds(feature, use))])]);
  }
  return known.get(logic)!;
}

function holds({ logic, branches }: Blueprint, use: Use): boolean {
  if (!logic!.sharedKeys.includes(use.key)) return false;
  const { name } = branches![use.key]!.logic!;
  if (name === use.name) return true;
  throw missing(use, `${logic!.name} shares ${name} under that key`);
}

function missing({ user, key, name }: Use, why: string): Error {
  return issue('missing-shared', user, undefined, `\`${key}: ${name}\`, but ${why}`);
}

function clash(feature: string, what: string): Error {
  return issue('shared-clash', feature, undefined, what);
}
