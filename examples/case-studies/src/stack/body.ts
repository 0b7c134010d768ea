import { action, Effect, feature, payload } from 'detent';

/** One screen of the stack. The stack itself is in app/app.ts, and its URLs in app/urls.ts. */
export const Body = feature({
  name: 'Body',
  state: (name = 'Sun') => ({ name, note: '' }),
  bindable: ['note'],
  actions: { satelliteTapped: payload<string>(), backTapped: action() },
  delegate: { satelliteChosen: payload<string>() },
}).reduce({
  satelliteTapped: (_state, name, { actions }) => Effect.send(actions.satelliteChosen(name)),
  backTapped: () => Effect.dismiss(),
});
