import type { Store } from 'detent';
import { useBinding, useFields } from 'detent/react';
import { useState } from 'react';
import type { Settings } from '../features/settings';
import { useApp } from './app-store';
import { ErrorList, Field, Form, Submit } from './forms';
import { useTitle } from './title';

export function SettingsView({ store }: { store: Store<typeof Settings> }) {
  const { errors, isSaving } = useFields(store);
  const [password, setPassword] = useState('');
  const session = useApp().scope('session');
  useTitle('Settings');
  return (
    <div className="container slim form-page">
      <h1>Your Settings</h1>
      <Form onSubmit={() => store.send.submitted({ password })}>
        <Field
          label="Username"
          name="username"
          autoComplete="nickname"
          binding={useBinding(store, 'username')}
        />
        <Field label="About you" name="bio" rows={4} binding={useBinding(store, 'bio')} />
        <Field
          label="Address of your picture"
          name="image"
          type="url"
          hint="One on another host shows only if the server allows remote images."
          binding={useBinding(store, 'image')}
        />
        <Field
          label="Email"
          name="email"
          type="email"
          autoComplete="username"
          binding={useBinding(store, 'email')}
        />
        <Field
          label="New password"
          name="password"
          type="password"
          autoComplete="new-password"
          hint="Leave it empty to keep the one you have."
          binding={[password, setPassword]}
        />
        <ErrorList errors={errors} />
        <Submit isBusy={isSaving}>Update Settings</Submit>
      </Form>
      <hr />
      <button className="btn btn-outline-danger" onClick={session.send.signOutTapped}>
        Or click here to logout
      </button>
    </div>
  );
}
