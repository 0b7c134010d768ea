import { spellPath } from '@detent/codec/internal';
import type { EditedPart } from '@detent/core/internal';

/** Such as `state.todos[2]`. In a store that holds shared features, a path has its own first word. */
export function spellPlace(path: EditedPart['path'], holdsShared: boolean): string {
  return spellPath(holdsShared && path.length ? [...path] : ['state', ...path]);
}
