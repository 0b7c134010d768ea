export { type Pages, pagesOf } from './pages';
export { launchChromium } from './chromium';
export { buildApp, serveApp } from './vite-app';
