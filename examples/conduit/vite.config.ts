import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  build: { chunkSizeWarningLimit: 700 },
  server: {
    host: '127.0.0.1',
    proxy: { '/api': 'http://127.0.0.1:3000' },
    headers: { 'Content-Security-Policy': "img-src 'self'" },
    // The server's accounts and signing key are in this folder too.
    fs: { deny: ['.env', '.env.*', '**/.git/**', '**/conduit/data/**'] },
  },
});
