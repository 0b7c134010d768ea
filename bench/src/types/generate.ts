const DEPTH = 6;
const ACTIONS = 10;

const KINDS = [
  { child: (f: string) => f, state: (f: string) => `${f}.state()`, step: '', scope: '' },
  {
    child: (f: string) => `each(${f})`,
    state: (f: string) => `[] as StateOf<typeof ${f}>[]`,
    step: '(1)',
    scope: ', 1',
  },
  {
    child: (f: string) => `optional(${f})`,
    state: (f: string) => `null as StateOf<typeof ${f}> | null`,
    step: '',
    scope: '',
  },
  {
    child: (f: string) => `stack(${f})`,
    state: (f: string) => `emptyStack<StateOf<typeof ${f}>>()`,
    step: '(0)',
    scope: ', 0',
  },
];

const kindOf = (number: number) => KINDS[number % KINDS.length]!;

const SESSION = `import { action, feature } from 'detent';
export const Session = feature({
  name: 'Session',
  state: () => ({ user: '' }),
  actions: { expired: action() },
  delegate: { signedOut: action() },
}).reduce({ expired(state) { state.user = ''; } });
`;

const HOLDER = `import { createStore, feature, shared } from 'detent';
import { F0 } from './f0';
import { Session } from './session';
export const App = feature({
  name: 'App',
  state: () => ({ session: Session.state(), top: F0.state() }),
  children: { session: shared(Session), top: F0 },
}).reduce({});
export const store = createStore(App);
`;

/**
 * The files of an app with this many features, `DEPTH` deep, each with `ACTIONS` actions. With
 * `sharing`, each also reads one shared feature, sends to it and listens to it.
 */
export function generateApp(count: number, sharing = false): Record<string, string> {
  // The first few make a spine of the full depth, and the rest spread over all that have room.
  const depths = [1];
  const children: number[][] = Array.from({ length: count }, () => []);
  for (let number = 1; number < count; number++) {
    const open = depths.flatMap((depth, other) => (depth < DEPTH ? [other] : []));
    const parent = number < DEPTH ? number - 1 : open[(number * 7) % open.length]!;
    children[parent]!.push(number);
    depths.push(depths[parent]! + 1);
  }
  const features = children.map((own, number) => [
    `f${number}.ts`,
    featureFile(number, own, sharing),
  ]);
  return {
    ...Object.fromEntries(features),
    ...(sharing && { 'session.ts': SESSION, 'holder.ts': HOLDER }),
    'main.ts': mainFile(sharing),
  };
}

function featureFile(number: number, children: number[], sharing: boolean): string {
  const ifSharing = (text: string): string => (sharing ? text : '');
  const names = Array.from({ length: ACTIONS - 1 }, (_, at) => `a${at + 1}`);
  const forChildren = (line: (f: string, kind: (typeof KINDS)[0]) => string): string =>
    children.map((child) => line(`F${child}`, kindOf(child))).join('\n');
  return `import { action, each, Effect, emptyStack, feature, optional, payload, stack, type StateOf } from 'detent';
${forChildren((f) => `import { ${f} } from './${f.toLowerCase()}';`)}
${ifSharing("import { Session } from './session';")}
export const F${number} = feature({
  name: 'F${number}',
  state: (id = 0) => ({ id, total${number}: 0, notes: [] as string[],
${forChildren((f, kind) => `${f}: ${kind.state(f)},`)}
  }),
  actions: { a0: action(), ${names.map((name) => `${name}: payload<{ amount${number}: number }>()`).join(', ')} },
  children: {
${forChildren((f, kind) => `${f}: ${kind.child(f)},`)}
  },
  ${ifSharing('uses: { session: Session },')}
}).reduce({
  ${ifSharing('session: { signedOut: (_state, _, { shared, actions }) => shared.session.user ? Effect.send(actions.session.expired()) : Effect.none },')}
  a0: (_state, _, { actions }) => Effect.run(({ state, send }) => send(actions.a1({ amount${number}: state.id }))),
${names.map((name) => `${name}(state, { amount${number} }) { state.total${number} += amount${number}; },`).join('\n')}
${forChildren((f) => `${f}: { a0(state, _, { ids }) { state.notes.push(ids.join()); } },`)}
});
`;
}

function mainFile(sharing: boolean): string {
  const spine = Array.from({ length: DEPTH - 1 }, (_, at) => at + 1);
  const creator = spine.map((number) => `.F${number}${kindOf(number).step}`).join('');
  const path = spine.map((number) => `'F${number}'${kindOf(number).scope}`).join(', ');
  return `import { createStore, type ViewState } from 'detent';
import { TestStore } from 'detent/test';
import { F0 } from './f0';
${sharing ? "import './holder';" : ''}
export const store = createStore(F0.after((state, action) => { state.notes.push(action.type); })${sharing ? ', { shared: {} }' : ''});
store.dispatch(F0.actions${creator}.a0());
export const deepest = store.scope(${path});
deepest?.send.a1({ amount${DEPTH - 1}: deepest.state.total${DEPTH - 1} });
export const total = (state: ViewState<typeof F0>): number => state.total0;
export const tested = new TestStore(F0).send(F0.actions${creator}.a0(), (state) => { state.total0 = 1; });
`;
}
