import { createStore, replaceFeature } from 'detent';
import { recorder } from 'detent/replay';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App, launchState } from './features/app';
import { sampleStandups } from './model/samples';
import { routes } from './routes';
import { AppView } from './views/app-view';
import './styles/index.css';

// The preview context swaps the microphone for a script, and storage and history for memory.
const isPreview = new URLSearchParams(location.search).has('preview');

// With the answers of the effects' dependencies, `detent to-test` can turn the log into a test.
const tape = recorder({ answers: true });

const store = createStore(App, {
  context: isPreview ? 'preview' : 'live',
  state: isPreview ? App.state(sampleStandups()) : launchState,
  plugins: [tape, routes],
});

// The routes import the features, so Vite would reload the page if they were not named too.
import.meta.hot?.accept(['./features/app', './routes'], ([app]) => replaceFeature(store, app?.App));

createRoot(document.querySelector('#root') ?? document.body).render(
  <StrictMode>
    <AppView store={store} actionLog={tape.text} />
  </StrictMode>,
);
