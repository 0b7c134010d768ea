import { existsSync } from 'node:fs';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';

/** The built page. Its policy lets it load nothing from another host, but for images if allowed. */
export function site(folder: string, allowsRemoteImages: boolean): Hono {
  const contentSecurityPolicy = {
    defaultSrc: ["'self'"],
    imgSrc: allowsRemoteImages ? ["'self'", 'https:'] : ["'self'"],
    baseUri: ["'none'"],
    frameAncestors: ["'none'"],
  };
  const app = new Hono().use(
    secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }),
  );
  if (!existsSync(folder)) {
    return app.get('*', (c) => c.text('The page has not been built. Run `npm start`.', 404));
  }
  return app
    .get('*', async (c, next) => {
      // An asset's name changes with its contents.
      const isAsset = c.req.path.startsWith('/assets/');
      c.header('Cache-Control', isAsset ? 'max-age=31536000, immutable' : 'no-cache');
      await next();
    })
    .get('*', serveStatic({ root: folder }))
    .get('/assets/*', (c) => c.notFound())
    .get('*', serveStatic({ root: folder, path: 'index.html' }));
}
