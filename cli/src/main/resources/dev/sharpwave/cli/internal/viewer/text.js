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

export const timeOfDay = (millis) => new Date(millis).toLocaleTimeString('en-GB');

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
