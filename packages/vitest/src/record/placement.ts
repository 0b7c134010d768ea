import type { Node } from '@babel/types';
import type { Gap, Step } from '@detent/test/internal';
import { isLoop, whyShared } from './sharing';
import { ancestorsOf, memberOf, type Place } from './syntax';
import type { TestFile } from './test-file';

/** A statement, in its block. */
export interface Slot {
  statement: Node;
  siblings: Node[];
  block: Node;
}

/** Where a new line goes, and what it calls the store. */
export interface Placement {
  slot: Slot;
  /** Absent at the start of the block. */
  after?: Node;
  store: string;
}

export function slotOf(inner: Place): Slot {
  const place = [inner, ...ancestorsOf(inner)].find(({ node }) =>
    /(Statement|Declaration|FunctionExpression)$/.test(node.type),
  );
  const block = place?.parent?.node;
  if (!place || block?.type !== 'BlockStatement') {
    throw new Error('it is not in a block with braces, where lines could be added');
  }
  return { statement: place.node, siblings: block.body, block };
}

/** The test's own statement that made a step: the step itself, or the loop or the call around it. */
function ownSlotOf(file: TestFile, step: Step): Slot | undefined {
  for (const frame of step.site.places) {
    const place = file.placeAt(frame);
    const candidates = place ? [place, ...[...ancestorsOf(place)].filter(isLoop)] : [];
    const own = candidates.find((candidate) => !whyShared(candidate));
    if (own) return slotOf(own);
  }
  return undefined;
}

/** The store as the step names it, provided that the block knows it by that name too. */
function storeIn({ block }: Slot, file: TestFile, step: Step): string {
  const isInFile = file.placeAt(step.site.place);
  const store = isInFile ? file.source(memberOf(file.memberOf(step).node)!.object) : 'store';
  const isKnown = file.places.some(
    ({ node }) =>
      node.start! >= block.start! && node.end! <= block.end! && file.source(node) === store,
  );
  if (isKnown) return store;
  throw new Error(`the last step is in a helper, and the test itself has no \`${store}\``);
}

function following(file: TestFile, step: Step, slot: Slot, after: Node | undefined): Placement {
  if (slot.statement.type === 'ReturnStatement') {
    throw new Error('the step is returned, so no line can follow it');
  }
  return { slot, after, store: storeIn(slot, file, step) };
}

function opensItsFunction(place: Place): boolean {
  const block = [...ancestorsOf(place)].find(({ node }) => node.type === 'BlockStatement');
  if (block?.node.type !== 'BlockStatement' || !block.parent?.node.type.includes('Function'))
    return false;
  const [first] = block.node.body;
  return first?.type === 'ExpressionStatement' && place.node.end! <= first.end!;
}

/**
 * Where `next` is in a helper: the test's own `await` just above the helper's call, such as a clock
 * being advanced, which is then taken to have brought the action. If the step is the first thing
 * that the helper does, any statement above will do.
 */
function waitBefore(file: TestFile, next: Step, previous: Slot | undefined): Slot | undefined {
  const call = ownSlotOf(file, next);
  const place = file.placeAt(next.site.place);
  if (!call || call.statement === previous?.statement || (place && !whyShared(place))) return;
  const above = call.siblings[call.siblings.indexOf(call.statement) - 1];
  const awaits =
    above?.type === 'ExpressionStatement' && above.expression.type === 'AwaitExpression';
  const fits = (awaits && above !== previous?.statement) || (!!place && opensItsFunction(place));
  return fits && above ? { ...call, statement: above } : undefined;
}

const lastIn = ({ siblings }: Slot): Node | undefined =>
  siblings.findLast(({ type }) => type !== 'ReturnStatement');

/** For a test with no step at all, whose subscriptions do the sending: at the end of the block. */
function afterCreation(file: TestFile, creation: Step): Placement {
  const slot = ownSlotOf(file, creation);
  const declared =
    slot?.statement.type === 'VariableDeclaration' && slot.statement.declarations[0]!.id;
  const store =
    declared &&
    (declared.type === 'Identifier'
      ? declared.name
      : /\bstore\b(?!\s*:)/.exec(file.source(declared))?.[0]);
  if (slot && store) return { slot, after: lastIn(slot), store };
  throw new Error('the test has no step that the lines could follow, and does not name its store');
}

/** Right after the previous step if the action had come by then, or else as late as can be. */
export function placeReceive(
  file: TestFile,
  { creation, previous, next, isEarly }: Gap,
): Placement {
  const slot = previous && ownSlotOf(file, previous);
  if (isEarly && slot && (!next || ownSlotOf(file, next)?.statement !== slot.statement)) {
    return following(file, previous, slot, slot.statement);
  }
  const wait = next && waitBefore(file, next, slot);
  if (wait) return following(file, next, wait, wait.statement);
  if (next) {
    const member = file.soleMemberOf(next);
    const nextSlot = slotOf(member);
    const after = nextSlot.siblings[nextSlot.siblings.indexOf(nextSlot.statement) - 1];
    return { slot: nextSlot, after, store: file.source(memberOf(member.node)!.object) };
  }
  if (slot) {
    return following(file, previous, slot, lastIn(slot));
  }
  if (previous) file.soleMemberOf(previous);
  return afterCreation(file, creation);
}
