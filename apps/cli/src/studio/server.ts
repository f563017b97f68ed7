// Serves the studio's own files, and those of one run, to this machine alone.
import { createReadStream, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { FILES, frameNumber, FRAMES } from '@spume/io/internal';
import { InputError } from '../exit.js';

const HOST = '127.0.0.1';
const RESULTS = 'results/';
const SHOWN: readonly string[] = [FILES.particles, FILES.walls, FILES.grid, FILES.summary, FILES.probes, FILES.totals];

const TEXTS: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.md': 'text/plain; charset=utf-8',
};
const OTHERS: Readonly<Record<string, string>> = { '.webp': 'image/webp', '.woff2': 'font/woff2' };

/** The first two give the page shared memory, and so threads. */
const HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

export const appFolder = (): string => dirname(fileURLToPath(import.meta.resolve('@spume/studio/index.html')));

/** The app's files by their addresses. They are read once, so no request names a path of the disk. */
function appFiles(hasResults: boolean): Map<string, Buffer> {
  const folder = appFolder();
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const files = new Map(names.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))]));
  const page = String(files.get('index.html')).replace(/(?<=name="results" content=")/, hasResults ? RESULTS : '');
  return files.set('index.html', Buffer.from(page));
}

const isOfRun = (name: string): boolean =>
  SHOWN.includes(name) || (name.startsWith(`${FRAMES}/`) && frameNumber(name.slice(FRAMES.length + 1)) >= 0);

/** The path of a run's file, unless it is missing or a link leads out of the folder. */
function pathIn(folder: string, name: string): string | undefined {
  try {
    const path = realpathSync(join(folder, name));
    return path.startsWith(folder + sep) && statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

function handlerOf(results?: string): (request: IncomingMessage, response: ServerResponse) => void {
  const [files, packed, folder] = [
    appFiles(results !== undefined),
    new Map<string, Buffer>(),
    results && realpathSync(results),
  ];
  return ({ method = '', url = '', headers }, response) => {
    const answer = (status: number, more: object = {}): ServerResponse =>
      response.writeHead(status, { ...HEADERS, ...more });
    // A page elsewhere could reach this port through a name of its own.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) return void answer(403).end();
    if (!['GET', 'HEAD'].includes(method)) return void answer(405, { Allow: 'GET, HEAD' }).end();
    const name = url.replace(/^\/|\?.*/g, '') || 'index.html';
    if (folder && name.startsWith(RESULTS) && isOfRun(name.slice(RESULTS.length))) {
      const path = pathIn(folder, name.slice(RESULTS.length));
      // A run need not have every file, so a missing one is no error.
      if (!path) return void answer(204).end();
      return void pipeline(
        createReadStream(path),
        answer(200, { 'Content-Type': 'application/octet-stream' }),
        () => undefined,
      );
    }
    const [content, kind] = [files.get(name), extname(name)];
    if (!content) return void answer(404).end();
    const type = { 'Content-Type': TEXTS[kind] ?? OTHERS[kind] ?? 'application/octet-stream', Vary: 'Accept-Encoding' };
    if (!TEXTS[kind] || !/\bgzip\b/.test(String(headers['accept-encoding'])))
      return void answer(200, type).end(content);
    if (!packed.has(name)) packed.set(name, gzipSync(content));
    answer(200, { ...type, 'Content-Encoding': 'gzip' }).end(packed.get(name));
  };
}

export interface Studio {
  readonly url: string;
  readonly server: Server;
  close(): void;
}

const listening = (server: Server, port: number): Promise<NodeJS.ErrnoException | undefined> =>
  new Promise((resolve) => server.once('error', resolve).listen(port, HOST, () => resolve(undefined)));

/** Listens on the first of some ports that is free. Port 0 is any. */
export async function serveStudio(ports: readonly number[], results?: string): Promise<Studio> {
  const handler = handlerOf(results);
  let failure: NodeJS.ErrnoException | undefined;
  for (const port of ports) {
    const server = createServer(handler);
    if ((failure = await listening(server, port))) continue;
    return {
      url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
      server,
      close: () => server.close().closeAllConnections(),
    };
  }
  const cause = failure?.code === 'EADDRINUSE' ? 'it is in use' : failure?.message;
  throw new InputError(`Cannot listen on port ${ports[0]}: ${cause}. Give another --port.`);
}
