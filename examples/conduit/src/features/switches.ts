import { action, Effect, feature, payload } from 'detent';
import type { Api, Caller } from '../api/client';
import { messagesOf } from '../api/failure';
import { type Cache, cacheOf } from './queries';
import { request, type SessionContext } from './request';
import { Session } from './session';
import { Toasts } from './toasts';

interface Setting {
  key: string;
  isOn: boolean;
}

interface Options<Answer> {
  name: string;
  write(api: Api, setting: Setting, caller: Caller): Promise<Answer>;
  /** Puts the server's answer wherever the cache has that thing. */
  remember(cache: Cache, answer: Answer): void;
  apology: string;
}

/**
 * Things that the user turns on and off, which show at once and are saved behind.
 *
 * The cache holds only what the server said, and views lay `wanted` over it. So no fetch can undo a
 * tap, and to roll back is to forget the wish. Each key has one request at a time, so the last wish
 * is the last that the server gets.
 */
export function switches<Answer>({ name, write, remember, apology }: Options<Answer>) {
  async function save(context: SessionContext, setting: Setting) {
    const result = await request(context, (api, caller) => write(api, setting, caller));
    if (result.ok) remember(cacheOf(context), result.value);
    // The write may have arrived though its answer did not.
    else cacheOf(context).refresh();
    return { ...setting, fault: result.ok ? null : messagesOf(result.error).join(', ') };
  }

  const saving = (setting: Setting) =>
    Effect.run(
      async (context: SessionContext) =>
        context.send({ type: 'answered', payload: await save(context, setting) }),
      { id: 'save' },
    );

  return feature({
    name,
    state: () => ({ wanted: new Map<string, boolean>() }),
    actions: { switched: payload<Setting>() },
    internal: { answered: payload<Setting & { fault: string | null }>() },
    delegate: { signInNeeded: action() },
    uses: { session: Session, toasts: Toasts },
  }).reduce({
    switched({ wanted }, setting, { actions, shared }) {
      if (!shared.session.token) return Effect.send(actions.signInNeeded());
      const isSaving = wanted.has(setting.key);
      wanted.set(setting.key, setting.isOn);
      if (!isSaving) return saving(setting);
    },
    answered({ wanted }, { key, isOn, fault }, { actions }) {
      if (wanted.get(key) === !isOn) return saving({ key, isOn: !isOn });
      wanted.delete(key);
      if (fault) return Effect.send(actions.toasts.shown(`${apology}: ${fault}`));
    },
    session: {
      personChanged({ wanted }) {
        wanted.clear();
        return Effect.cancel('save');
      },
    },
  });
}
