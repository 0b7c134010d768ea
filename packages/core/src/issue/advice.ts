/** The most actions that one send may set off before the store gives up on the chain. */
export const CHAIN_LIMIT = 1_000_000;

/** How deep the data in a payload or a first state may nest. A little more would fill the stack. */
export const DEPTH_LIMIT = 2_500;

// What happened, then the fix. Only development builds hold this table.
export const advice = {
  'unknown-action': (action: string, hint: string): string =>
    `there is no action ${action}. ${hint}` +
    'Nothing changed. Build actions with the feature’s `actions`.',
  'invalid-action': (_: string, given: string): string =>
    `was sent ${given}, which is not an action. An action is an object with a string \`type\`, ` +
    'and its `ids`, if any, are an array. Call the creator to make one: `Feature.actions.name()`.',
  'missing-child': (action: string, child: string): string =>
    `${action} is for a child that is not there (${child}). Nothing changed. Check the action’s ` +
    '`ids`, or send through `store.scope(...)`, which drops actions once its child has gone.',
  'invalid-payload': (action: string, problem: string): string =>
    `the payload of ${action} was refused: ${problem}. Nothing changed. Send a payload that fits ` +
    'the action’s declaration.',
  'send-in-reducer': (action: string, sent: string): string =>
    `\`${sent}\` was sent while ${action} was being reduced, and has been queued. Reducers must ` +
    'be pure: return `Effect.send(action)` instead.',
  'reducer-threw': (action: string, error: string): string =>
    `a handler of ${action} threw, so the state is as it was and no effect started: ${error}. ` +
    'Fix the handler, or keep the failure in state.',
  'subscriber-threw': (action: string, error: string): string =>
    `a subscriber threw after ${action}: ${error}. The others still heard. Catch the error inside ` +
    'the subscriber.',
  'plugin-threw': (action: string, error: string): string =>
    `a plugin threw at ${action}: ${error}. The store goes on. Fix the plugin, or remove it.`,
  'effect-threw': (action: string, error: string): string =>
    `an effect of ${action} threw: ${error}. Handle the failure with the \`catch\` option of ` +
    '`Effect.run`, or with `attempt`.',
  'draft-escaped': (action: string): string =>
    `an effect of ${action} used the handler’s draft, which ended when the handler returned. ` +
    'Use the effect’s own `state` argument: `Effect.run(async ({ state }) => ...)`.',
  'late-send': (action: string, sent: string): string =>
    `an effect of ${action} sent \`${sent}\` after its body had returned, so that action was ` +
    'dropped. Await the work inside the body; for callbacks, loop over `events(subscribe, signal)`.',
  'endless-chain': (action: string): string =>
    `one send set off more than ${CHAIN_LIMIT.toLocaleString('en')} actions, so the chain was ` +
    `stopped at ${action}. Look for handlers or subscribers that send to each other with no end.`,
  'duplicate-id': (action: string, row: string): string =>
    `after ${action}, two rows share one id (${row}). Actions reach only the first. Give each ` +
    'row its own id, for example `deps.get(Uuid).next()`.',
  'invalid-id': (action: string, row: string): string =>
    `after ${action}, a row has no usable id (${row}). Give each row an \`id\` that is a string ` +
    'or a number.',
  'invalid-state': (action: string, place: string): string =>
    `after ${action}, the state at \`${place}\` is missing or has the wrong shape. A child needs ` +
    'a state key of the same name: an object for a feature, an array for `each`, an object or ' +
    '`null` for `optional`, `{ case, state }` for `oneOf`, and `emptyStack()` for `stack`.',
  'stack-id-reused': (action: string, place: string): string =>
    `${action} would make the stack at \`${place}\` repeat an id, because \`nextId\` is too low. ` +
    'Empty a stack with `popAll(state.path)`, and add to it with `push`.',
  'nothing-to-dismiss': (action: string): string =>
    `${action} returned \`Effect.dismiss()\`, but no optional or stack holds this feature. ` +
    'Present it through `optional` or `stack`, or send a delegate action instead.',
  'invalid-effect': (action: string, given: string): string =>
    `a handler of ${action} returned ${given}, which is not an Effect. Change the draft in place, ` +
    'put async work in `Effect.run`, and wrap an action in `Effect.send`.',
  'draft-in-state': (action: string, place: string): string =>
    `after ${action}, \`${place}\` is a draft, which ended when the handler returned. Drafts are ` +
    'not replaced by their values inside an Error, a class instance, a frozen object or a Map’s ' +
    'key, or under a symbol. Put a copy there: `new Error(text, { cause: deepCopy(state.row) })`.',
  'value-too-deep': (_: string, place: string): string =>
    `a payload, a first state or a value to save is nested more than ` +
    `${DEPTH_LIMIT.toLocaleString('en')} levels deep, at \`${place}\`. Nothing changed. Keep the ` +
    'parts in a flat list, and link them by id.',
  'unknown-scope': (_: string, name: string): string =>
    `there is no child \`${name}\` to scope to. Use a name from the feature’s \`children\`.`,
  'missing-shared': (_: string, use: string): string =>
    `it uses ${use}. Hold that feature in an ancestor under the same key, as in ` +
    '`children: { session: shared(Session) }`, or run this one alone with the option `shared: {}`.',
  'shared-clash': (_: string, clash: string): string =>
    `in its features’ \`uses\`, ${clash}, and a store can hold only one of them under that key. ` +
    'Rename one of the keys, or run the ancestors that hold them.',
  'unknown-shared': (_: string, key: string): string =>
    `the \`shared\` option has ${key}, which is not something that this feature uses and no ` +
    'ancestor holds. Correct the key, or put that state in `state`.',
  'subscription-threw': (_: string, error: string): string =>
    `a subscription’s selector or start function threw, so it is not running: ${error}. Return ` +
    '`null` from the selector for a state that has no key, and put the work in `Effect.run`.',
  'unstable-key': (): string =>
    'a subscription’s selector gave two different keys for one state, so it counts as off. Select ' +
    'plain data: not a new function, promise or class instance, and not the time.',
  'unimplemented-dependency': (action: string, endpoint: string): string =>
    `\`${endpoint}\` was used in a test (after ${action}), and has no test value. Override it: ` +
    `\`dependencies: (d) => d.${endpoint.includes('.') ? 'patch' : 'set'}(` +
    `${endpoint.split('.')[0]}, ...)\`.`,
  'dependency-cycle': (_: string, cycle: string): string =>
    `dependencies need each other in a cycle: ${cycle}. Read one of them inside an endpoint, ` +
    'not in the factory.',
  'until-timeout': (_: string, awaited: string): string =>
    `\`until\` timed out waiting for ${awaited}\n\nRaise \`timeout\` if the state needs longer.`,
  'until-ended': (_: string, awaited: string): string =>
    `the store ended while \`until\` was waiting for ${awaited}\n\nAwait it before the store is ` +
    'disposed or its child is removed.',
};

export type IssueCode = keyof typeof advice;

// For values that are not kept as they were written. `value` is a payload, a first state or a save.
export const warnings = {
  'getter-in-data': (place: string): string =>
    `\`${place}\` is a getter. State and payloads are data, so it becomes a fixed value that does ` +
    'not follow what it is worked out from. Work it out in a function or a selector, or pass ' +
    '`{ ...object }` if its present value will do.',
  'collection-subclass': (place: string): string =>
    `\`${place}\` is a subclass of Map or Set. A handler sees it as a plain one, and an edit drops ` +
    'its class and its fields. Use a plain Map or Set.',
  'foreign-collection': (place: string): string =>
    `a handler put a Map or Set from another realm at \`${place}\`, as \`structuredClone\` makes ` +
    'under Jest. It is neither frozen nor drafted, so no one would hear of a change to it. ' +
    'Assign `deepCopy(value)`, or send it in a payload.',
  'field-on-array': (place: string): string =>
    `\`${place}\` is a named field of an array, and a copy keeps only the elements. Put the array ` +
    'and the field side by side in an object.',
  'draft-in-instance': (place: string): string =>
    `\`${place}\` is a draft inside an Error or a class instance, or under a symbol, and it ends ` +
    'when the handler returns. Put a copy there: `deepCopy(state.row)`.',
};

export type WarningCode = keyof typeof warnings;
