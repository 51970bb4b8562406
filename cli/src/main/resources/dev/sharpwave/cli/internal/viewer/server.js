const PATIENCE_MILLIS = 2000;

/** Fetches one of the page's routes, and fails if the whole reply does not come in time. */
export function ask(route, options = {}) {
  const url = new URL(route, import.meta.url);
  // A kiosk may give the token in the page's address, and fetch refuses such an address.
  url.username = url.password = '';
  return fetch(url, { ...options, signal: AbortSignal.timeout(PATIENCE_MILLIS) });
}
