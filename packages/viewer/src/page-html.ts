import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import script from './page/main.ts?bundled';
import style from './page/style.css?bundled';

/** Up to here the data stays readable in the page's source. Beyond, its size matters more. */
const LONGEST_PLAIN_DATA = 1024 * 1024;

/** Nothing from the log is markup: it is all in `json`, which the script shows as text. */
export function pageHtml(json: string): string {
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const [type, data] =
    json.length > LONGEST_PLAIN_DATA
      ? ['application/gzip', gzipSync(json).toString('base64')]
      : ['application/json', json.replaceAll('<', '\\u003c')];

  // The empty icon keeps a browser from asking a server for one.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Detent log</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<p class="placeholder">Loading the log. This page needs JavaScript.</p>
<script id="data" type="${type}">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

function hashOf(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}
