// @vitest-environment jsdom
import { render } from '@testing-library/react';
import { createStore, loadable } from 'detent';
import { LoadableView } from 'detent/react';
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { useCleanDom } from './fixtures/rendering';

useCleanDom();

// What an Error in a server component's props becomes in production, as Next 16 gives it.
const ON_SERVER =
  'An error occurred in the Server Components render. The specific message is omitted in production builds to avoid leaking sensitive details.';
const IN_BROWSER =
  'Minified React error #441; visit https://react.dev/errors/441 for the full message';

const Remote = loadable({ name: 'Remote', load: async () => 'value' });

it.each([
  ['the default view', undefined, 'Could not load: The server failed. Retry'],
  ['the app’s own', (error) => <p>{error.message}</p>, 'The server failed.'],
])('hydrates a load that failed in a server component, in %s', (_, failed, text) => {
  const view = (message) => {
    const store = createStore(Remote, { state: { status: 'failed', error: new Error(message) } });
    return (
      <LoadableView store={store} failed={failed}>
        {String}
      </LoadableView>
    );
  };
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(view(ON_SERVER));
  const first = container.firstChild;
  render(view(IN_BROWSER), { container, hydrate: true });
  expect([container.textContent, container.firstChild === first]).toEqual([text, true]);
});
