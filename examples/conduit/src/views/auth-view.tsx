import type { Store } from 'detent';
import { useBinding, useFields } from 'detent/react';
import { useState } from 'react';
import type { Auth } from '../features/auth';
import { useApp, useSession } from './app-store';
import { ErrorList, Field, Form, Submit } from './forms';
import { Link } from './link';
import { useTitle } from './title';

export function AuthView({ store }: { store: Store<typeof Auth> }) {
  const { id, errors, isSending } = useFields(store);
  const username = useBinding(store, 'username');
  const [password, setPassword] = useState('');
  const isNew = id === 'register';
  const heading = isNew ? 'Sign up' : 'Sign in';
  const expiry = useExpiry();
  useTitle(heading);
  return (
    <div className="container slim form-page">
      <h1>{heading}</h1>
      <Link href={isNew ? '/login' : '/register'}>
        {isNew ? 'Have an account?' : 'Need an account?'}
      </Link>
      <Form onSubmit={() => store.send.submitted({ password })}>
        {isNew && (
          <Field label="Username" name="username" autoComplete="nickname" binding={username} />
        )}
        <Field
          label="Email"
          name="email"
          type="email"
          autoComplete="username"
          binding={useBinding(store, 'email')}
        />
        <Field
          label="Password"
          name="password"
          type="password"
          autoComplete={isNew ? 'new-password' : 'current-password'}
          hint={isNew && 'At least 8 characters.'}
          binding={[password, setPassword]}
        />
        <ErrorList errors={errors.length ? errors : expiry} />
        <Submit isBusy={isSending}>{heading}</Submit>
      </Form>
    </div>
  );
}

/** Why the user is here, if the end of a session sent them. */
function useExpiry(): string[] {
  const { hasExpired } = useSession();
  const { resume } = useFields(useApp());
  if (!hasExpired || !resume) return [];
  return [`Your session has ended. Sign in to ${resume.work ? 'get your draft back' : 'go on'}.`];
}
