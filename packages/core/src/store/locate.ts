import type { Action, Id } from '../effect/action';
import type { Route } from '../feature/route';
import { describe } from '../issue/issue';
import { closedBy } from './closing';
import type { Node } from './node';

/** The node that owns an action sent to `origin`; or, if there is none, what is missing. */
export function locate(
  origin: Node,
  { stops, rule }: Route,
  { ids, payload }: Action,
): Node | string {
  let node = origin;
  let used = 0;
  while (node.depth < stops.length - 1) {
    const key = stops[node.depth]!.key ?? (ids?.[used++] as Id);
    const child = node.child(key);
    if (!child) return absent(node, key);
    node = child;
  }
  if (ids && used < ids.length) return `${ids.length} ids for ${used} lists`;
  return rule.closes && !closedBy(node, payload) ? absent(node, payload) : node;
}

function absent({ prefix, blueprint }: Node, key: unknown): string {
  if (!blueprint.inner) return `\`${prefix}${key}\``;
  const place = `\`${prefix.slice(0, -1)}\``;
  return blueprint.keyed ? `${place} has no ${typeof key} id ${describe(key)}` : `${place} is null`;
}
