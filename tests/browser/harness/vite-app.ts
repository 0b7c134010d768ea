import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { preview } from 'vite';

const VITE = fileURLToPath(new URL('../node_modules/vite/bin/vite.js', import.meta.url));

export interface BuildOptions {
  /** Builds with React's and Detent's development checks, and a StrictMode that does its work. */
  readonly development?: boolean;
}

/** Runs `vite build` in a process of its own, because Vite takes NODE_ENV from the environment. */
export async function buildApp(
  root: string,
  outDir: string,
  { development }: BuildOptions = {},
  ...flags: string[]
): Promise<void> {
  const mode = development ? 'development' : 'production';
  await promisify(execFile)(
    process.execPath,
    [VITE, 'build', '--mode', mode, '--outDir', outDir, '--emptyOutDir', ...flags],
    { cwd: root, env: { ...process.env, NODE_ENV: mode } },
  );
}

export interface ServedApp {
  readonly url: string;
  /** The built files. */
  readonly folder: string;
  close(): Promise<void>;
}

/** Builds the app into a temporary folder, and serves it on a free loopback port. */
export async function serveApp(root: string, options?: BuildOptions): Promise<ServedApp> {
  const folder = await mkdtemp(join(tmpdir(), 'detent-app-'));
  await buildApp(root, folder, options);
  const server = await preview({
    root,
    configFile: false,
    logLevel: 'silent',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return {
    url: `http://127.0.0.1:${(server.httpServer.address() as AddressInfo).port}`,
    folder,
    async close() {
      await server.close();
      await rm(folder, { recursive: true });
    },
  };
}
