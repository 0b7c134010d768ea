import { createStore, replaceFeature } from 'detent';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { blackBox } from './black-box';
import { debugInterface } from './debug';
import { App, launchState } from './features/app';
import { AppView } from './views/app-view';
import './styles/index.css';

const recorder = blackBox();
const store = createStore(App, { state: launchState, plugins: [recorder] });

import.meta.hot?.accept('./features/app', (module) => replaceFeature(store, module?.App));
Object.assign(window, { __conduit_debug__: debugInterface(store) });

createRoot(document.querySelector('#root') ?? document.body).render(
  <StrictMode>
    <AppView store={store} actionLog={recorder.text} />
  </StrictMode>,
);
