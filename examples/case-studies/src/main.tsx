import { createStore, replaceFeature } from 'detent';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/app';
import { AppView } from './app/app-view';
import { appHistory } from './app/urls';

const store = createStore(App, { plugins: [appHistory] });
// The URLs import the features, so Vite would reload the page if they were not named too.
import.meta.hot?.accept(['./app/app', './app/urls'], ([app]) => replaceFeature(store, app?.App));

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root element.');

createRoot(root).render(
  <StrictMode>
    <AppView store={store} />
  </StrictMode>,
);
