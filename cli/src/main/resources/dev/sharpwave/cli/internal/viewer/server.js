const PATIENCE_MILLIS = 2000;

/** The bed or the recording that every request is about. */
export const subject = { name: new URLSearchParams(location.search).get('bed') };

/** Fetches one of the page's routes, and fails if the whole reply does not come in time. */
export function ask(route, query = {}, options = {}, patienceMillis = PATIENCE_MILLIS) {
  const url = new URL(route, import.meta.url);
  url.search = new URLSearchParams({ bed: subject.name ?? '', ...query });
  // A kiosk may give the token in the page's address, and fetch refuses such an address.
  url.username = url.password = '';
  return fetch(url, { ...options, signal: AbortSignal.timeout(patienceMillis) });
}

/** The JSON of a route that may have to read the disk. It throws the server's sentence. */
export async function fetchJson(route, query, options) {
  const reply = await ask(route, query, options, 5 * PATIENCE_MILLIS);
  if (reply.status !== 200) throw new Error(await reply.text());
  return reply.json();
}

export const floatsOf = (base64) => {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
};
