// Whatever comes from the server reaches the page through textContent, and so stays text.

export const byId = (id) => document.getElementById(id);

/** Leaves an unchanged text alone, which spares the layout and screen readers. */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Gives `parent` exactly `count` children, making new ones with `make`. */
export function resize(parent, count, make) {
  while (parent.children.length > count) parent.lastElementChild.remove();
  while (parent.children.length < count) parent.append(make());
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A message's first sentence, and the rest, which is detail. */
export const split = (text) => sentence(text).match(/^(.*?)(?:\. (?=[A-Z])(.*))?$/s).slice(1);

/** The server's clock, which every time of day on the page goes by, whatever a tablet's is set to. */
export const serverTime = { nowMillis: Date.now(), offsetMinutes: -new Date().getTimezoneOffset() };

const local = (millis) => new Date(millis + 60_000 * serverTime.offsetMinutes).toISOString();

export const dayOf = (millis) => local(millis).slice(0, 10);

export const timeOfDay = (millis) => local(millis).slice(11, 19);

export function withOffset(millis) {
  const { offsetMinutes } = serverTime;
  const offset = new Date(60_000 * Math.abs(offsetMinutes)).toISOString().slice(11, 16);
  const day = dayOf(millis) === dayOf(serverTime.nowMillis) ? '' : `${dayOf(millis)} `;
  return `${day}${timeOfDay(millis)}${offsetMinutes < 0 ? '-' : '+'}${offset}`;
}

/** Gives a canvas as many pixels as it is shown with, and a context that counts in CSS pixels. */
export function contextOf(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** Signal time, as m:ss or h:mm:ss. */
export function clock(seconds) {
  const two = (n) => String(Math.floor(n) % 60).padStart(2, '0');
  return seconds < 3600
    ? `${Math.floor(seconds / 60)}:${two(seconds)}`
    : `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}

export function span(seconds) {
  if (seconds === 0) return '0 s';
  if (seconds < 0.00995) return `${(1000 * seconds).toFixed(1)} ms`;
  if (seconds < 0.9995) return `${Math.round(1000 * seconds)} ms`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

// A computed style is live, so this one follows the window's size.
const root = globalThis.getComputedStyle(document.documentElement);

export const colour = (name) => root.getPropertyValue(`--${name}`);

export const remPixels = () => parseFloat(root.fontSize);

export const font = (pixels, weight = 400) => `${weight} ${Math.round(pixels)}px ${root.fontFamily}`;
