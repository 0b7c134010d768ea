import { cp, mkdtemp, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';

// A tsconfig may extend one outside the app.
const LEFT_BEHIND = /(node_modules|tsconfig\.json)$/;

export interface DevServer {
  readonly url: string;
  /** Replaces each key with its value in the copy of that file, and saves it once. */
  edit(file: string, replacements: Record<string, string>): Promise<void>;
  close(): Promise<void>;
}

/** Copies an app to a temporary folder, and runs Vite's dev server on it with Fast Refresh. */
export async function serveCopy(app: URL, nodeModules: URL): Promise<DevServer> {
  const root = await realpath(await mkdtemp(join(tmpdir(), 'detent-dev-')));
  await cp(app, root, { recursive: true, filter: (path) => !LEFT_BEHIND.test(path) });
  await symlink(fileURLToPath(nodeModules), join(root, 'node_modules'), 'junction');

  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    cacheDir: join(root, '.vite'),
    plugins: [react()],
    // Bundled ahead, as it is where it was installed and not linked.
    optimizeDeps: { include: ['detent', 'detent/react', 'detent/replay'] },
    server: { host: '127.0.0.1', port: 0 },
  });
  await server.listen();

  return {
    url: `http://127.0.0.1:${(server.httpServer!.address() as AddressInfo).port}`,
    async edit(file, replacements) {
      let text = await readFile(join(root, file), 'utf8');
      for (const [from, to] of Object.entries(replacements)) {
        if (!text.includes(from)) throw new Error(`${file} does not contain ${from}`);
        text = text.replace(from, () => to);
      }
      await writeFile(join(root, file), text);
    },
    async close() {
      await server.close();
      await rm(root, { recursive: true });
    },
  };
}
