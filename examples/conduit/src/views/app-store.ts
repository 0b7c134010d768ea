import type { Store } from 'detent';
import { useSelector } from 'detent/react';
import { createContext, useContext } from 'react';
import type { App } from '../features/app';

export const AppStore = createContext<Store<typeof App> | null>(null);

export const useApp = () => useContext(AppStore)!;

export const useSession = () => useSelector(useApp().scope('session'), (session) => session);
