// Every method that this platform has on arrays, Maps and Sets, on a draft and on a plain value.
// Plain JavaScript with no imports, so that a browser and any Node can run it.

function initial() {
  const rows = [3, 1, 4, 2].map((id) => ({ id }));
  return {
    numbers: [3, 1, [4, 1], 5],
    rows,
    tags: new Set([1, 2]),
    moreTags: new Set([2, 3]),
    picked: new Set(rows.slice(0, 2)),
    seen: new Set(rows.slice(1, 3)),
    counts: new Map([[1, 10]]),
    byId: new Map(rows.map((row) => [row.id, row])),
  };
}

const rank = (item) => Number(item?.id ?? item) || 0;
const none = [() => []];
const callback = [() => [(item) => rank(item) > 2]];
const sought = [() => [1], () => [1, 2], (state) => [state.rows[1]], () => [{ id: 1 }]];
const fold = [() => [(all, item) => [...all, item], []]];
const order = [() => [], () => [(a, b) => rank(a) - rank(b)]];
const items = [() => [], (state) => [7, state.rows[0], [8]]];
const cut = [() => [1, 1], () => [0, 0, 7, { id: 8 }], () => [-1]];
const otherSet = [
  () => [new Set([3])],
  () => [new Set([1, 2, 3])],
  () => [new Map([[1, 'one']])],
  (state) => [state.moreTags],
  (state) => [state.seen],
  (state) => [new Set(state.rows)],
];
const key = [() => [1], () => [9]];

/** For each list of method names, the makers of the arguments to try. */
const ARGUMENTS = {
  'entries keys values Symbol.iterator pop shift reverse toReversed clear flat': none,
  'toString toLocaleString join': none,
  'every some filter find findIndex findLast findLastIndex flatMap forEach map': callback,
  'includes indexOf lastIndexOf': sought,
  'reduce reduceRight': fold,
  'sort toSorted': order,
  'push unshift concat': items,
  'splice toSpliced slice copyWithin': cut,
  'at add has get delete': key,
  fill: [() => [0, 1, 3]],
  'with set getOrInsert': [() => [1, { id: 7 }], () => [0, { id: 7 }]],
  getOrInsertComputed: [() => [1, (id) => ({ id })], () => [9, (id) => ({ id })]],
  'union intersection difference symmetricDifference': otherSet,
  'isSubsetOf isSupersetOf isDisjointFrom': otherSet,
};

const show = (value) =>
  JSON.stringify(value, (_, part) =>
    part?.next || part instanceof Map || part instanceof Set ? { items: [...part] } : part,
  );

/** Returns the methods that were tried, and a line for each result that differs. */
export function compareNativeMethods({ createStore, feature, payload }) {
  const Values = feature({ name: 'Values', state: initial, actions: { did: payload() } }).reduce({
    did: (state, recipe) => void recipe(state),
  });
  const tried = new Set();
  const differences = [];

  function compare(label, recipe) {
    const plain = initial();
    const expected = [recipe(plain), show(plain)];
    const store = createStore(Values);
    let gave;
    store.send.did((draft) => (gave = recipe(draft)));
    const actual = [gave, show(store.state)];
    if (show(actual) !== show(expected)) differences.push(`${label}: ${actual}, not ${expected}`);
  }

  for (const [field, value] of Object.entries(initial())) {
    const prototype = Object.getPrototypeOf(value);
    for (const method of Reflect.ownKeys(prototype)) {
      if (method === 'constructor' || typeof value[method] !== 'function') continue;
      const name = method.description ?? method;
      const label = `${value.constructor.name}.${name}`;
      const names = Object.keys(ARGUMENTS).find((list) => list.split(' ').includes(name));
      if (!names) differences.push(`${label} is new: say which arguments to try it with`);
      for (const argumentsOf of ARGUMENTS[names] ?? []) {
        tried.add(label);
        compare(`${label} of ${field}`, (state) => {
          const result = state[field][method](...argumentsOf(state));
          if (!result?.next) state.kept = result;
          return show(result);
        });
      }
    }
  }

  if (Set.prototype.union) {
    compare('a draft as the other set', (state) => show(new Set([9]).union(state.tags)));
    compare('an edit of a member of the result', (state) => {
      state.rows = state.seen = null;
      state.byId.clear();
      for (const row of state.picked.union(new Set())) row.id++;
    });
  }
  if (Map.prototype.getOrInsert) {
    compare('an edit of what was got or inserted', (state) => {
      state.rows = state.picked = state.seen = null;
      for (const id of [1, 9, 9]) state.byId.getOrInsert(id, { id }).id++;
    });
  }
  return { tried: [...tried], differences };
}
