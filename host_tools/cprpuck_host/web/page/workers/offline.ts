// The service worker: it keeps a copy of the site, and answers from that copy.
declare const self: ServiceWorkerGlobalScope;
declare const SITE: { edition: string; files: string[] }; // site.py puts it before this script

const prefix = `cprpuck ${self.registration.scope} `;
const current = prefix + SITE.edition;

async function keepCopy(): Promise<void> {
  const cache = await caches.open(current);
  await cache.addAll(["./", ...SITE.files].map((file) => new Request(file, { cache: "reload" })));
  await self.skipWaiting();
}

async function dropOlderCopies(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function answer(request: Request): Promise<Response> {
  const copy = await caches.match(request, { cacheName: current, ignoreSearch: true });
  if (!copy) return fetch(request);
  // Some hosts redirect index.html to its folder, and a browser will not open a redirected copy.
  return copy.redirected ? new Response(copy.body, copy) : copy;
}

self.addEventListener("install", (event) => event.waitUntil(keepCopy()));
self.addEventListener("activate", (event) => event.waitUntil(dropOlderCopies()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));

export {};
