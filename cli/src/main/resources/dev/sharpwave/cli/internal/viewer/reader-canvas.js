// Draws a page of a recording, and the close-up of one event.
import { clock, colour, contextOf, font, remPixels, timeOfDay } from './text.js';

const MOST_LABEL_SHARE = 0.25;
const CLIP_ROWS = 3;
// Later times are seconds since 1970, and earlier ones count from a file's start.
const DATED_FROM_SECONDS = 1e8;
const SIGNS = { accepted: '✓', rejected: '✕', added: '+' };

export const isDated = (seconds) => seconds > DATED_FROM_SECONDS;

export const timeText = (seconds) => (isDated(seconds) ? timeOfDay(1000 * seconds) : clock(Math.max(0, seconds)));

export const isSame = (a, b) => a && b && a.kind === b.kind && a.channel === b.channel && a.onset === b.onset;

/** Where things lie on the canvas, both ways. */
function layoutOf(canvas, context, page) {
  const size = Math.max(11, 0.9 * remPixels());
  const [top, bottom] = [1.6 * size, canvas.clientHeight - 1.5 * size];
  const rowPixels = (bottom - top) / page.rows;
  context.font = font(size, 700);
  const widest = Math.max(...page.labels.map((label) => context.measureText(label).width));
  const left = Math.min(MOST_LABEL_SHARE * canvas.clientWidth, widest) + 8;
  const width = canvas.clientWidth - left;
  return {
    size, top, bottom, left, width, rowPixels,
    x: (seconds) => left + (width * (seconds - page.from)) / page.seconds,
    y: (row) => top + (row - page.firstRow + 0.5) * rowPixels,
    secondsAt: (x) => page.from + (page.seconds * Math.max(0, Math.min(width, x - left))) / width,
    rowAt: (y) => page.firstRow + Math.max(0, Math.min(page.rows - 1, Math.floor((y - top) / rowPixels))),
  };
}

function drawAxes(context, page, { size, top, bottom, left, rowPixels, x, y, width }) {
  context.fillStyle = colour('ink');
  context.textBaseline = 'middle';
  const every = Math.ceil(size / rowPixels);
  for (let row = page.firstRow; row < page.firstRow + page.rows; row += every) {
    context.fillText(page.labels[row], 0, y(row), left - 8);
  }
  const step = [0.1, 0.2, 0.5, 1, 2, 5, 10].find((each) => (width * each) / page.seconds > 5.5 * size) ?? 20;
  context.font = font(size);
  context.textAlign = 'center';
  for (let tick = Math.ceil(page.from / step); tick * step < page.from + page.seconds; tick++) {
    context.fillStyle = colour('line');
    context.fillRect(x(tick * step), top, 1, bottom - top);
    context.fillStyle = colour('quiet');
    const tenths = step < 1 ? `.${Math.round(10 * tick * step) % 10}` : '';
    context.fillText(timeText(tick * step + 0.001) + tenths, x(tick * step), bottom + 0.8 * size);
  }
  context.textAlign = 'left';
}

function drawBand(context, { top, bottom, left, size, x }, from, to, fill, words) {
  const start = Math.max(left, x(from));
  context.fillStyle = `${fill}30`;
  context.fillRect(start, top, Math.max(2, x(to) - start), bottom - top);
  context.fillStyle = fill;
  context.fillRect(start, 0, Math.max(2, x(to) - start), top - 2);
  context.fillStyle = '#fff';
  context.fillText(words, start + 4, 0.75 * size);
}

function drawEvent(context, page, layout, { event, row, verdict }, chosen) {
  const { x, y, rowPixels, size } = layout;
  const sign = SIGNS[verdict] ?? '';
  if (event.kind === 'periodic') {
    drawBand(context, layout, event.onset, event.onset + event.duration, verdict === 'rejected' ? '#5c6c7e' : '#8a6d00', `   ${sign} PERIODIC DISCHARGES`);
    return;
  }
  if (event.kind === 'seizure' || event.kind === 'alert') {
    const fill = event.kind === 'alert' ? '#8a6d00' : verdict === 'rejected' ? '#5c6c7e' : colour('alarm');
    drawBand(context, layout, event.onset, event.onset + event.duration, fill, event.kind === 'alert' ? '⚠' : `   ${sign} SEIZURE`);
    return;
  }
  if (row >= 0 && (row < page.firstRow || row >= page.firstRow + page.rows)) return;
  const ink = verdict === 'rejected' || (event.artifact && !verdict) ? '#8795a5' : colour(event.kind);
  const tall = Math.max(8, row < 0 ? size : 0.9 * rowPixels);
  const box = [x(event.onset) - 2, (row < 0 ? 0.75 * size : y(row)) - tall / 2, x(event.onset + event.duration) - x(event.onset) + 4, tall];
  context.fillStyle = `${ink}45`;
  context.fillRect(...box);
  context.fillStyle = ink;
  context.fillRect(box[0], event.kind === 'spike' ? box[1] : box[1] + tall - 3, box[2], 3);
  context.fillStyle = colour(verdict === 'rejected' ? 'fault' : 'good');
  context.fillText(sign, box[0] + box[2] + 2, box[1] + 0.4 * size);
  if (isSame(event, chosen) || (event.discharge && event.discharge === chosen?.discharge && event.kind === chosen.kind)) {
    context.strokeStyle = '#fff';
    context.lineWidth = isSame(event, chosen) ? 2 : 1;
    context.strokeRect(box[0] - 2, box[1] - 2, box[2] + 4, tall + 4);
  }
}

/** `values` holds a least and a greatest value for each column, and NaN where there is none. */
function drawTrace(context, values, left, width, yOf) {
  const step = (2 * width) / values.length;
  let last = NaN;
  context.beginPath();
  for (let i = 0; i < values.length; i += 2) {
    const falling = last > (values[i] + values[i + 1]) / 2;
    const [first, second] = falling ? [values[i + 1], values[i]] : [values[i], values[i + 1]];
    const at = left + (i / 2 + 0.5) * step;
    if (!Number.isNaN(first)) {
      context[Number.isNaN(last) ? 'moveTo' : 'lineTo'](at, yOf(first));
      if (second !== first) context.lineTo(at, yOf(second));
    }
    last = second;
  }
  context.stroke();
}

function drawMissing(context, page, layout) {
  const secondsAt = (column) => page.from + (page.seconds * column) / page.columns;
  const isMissing = (column) => {
    for (let row = 0; row < page.rows; row++) if (!Number.isNaN(page.values[2 * (row * page.columns + column)])) return false;
    return true;
  };
  for (let column = 0; column < page.columns; column++) {
    const from = column;
    while (column < page.columns && isMissing(column)) column++;
    if (column > from) drawBand(context, layout, secondsAt(from), secondsAt(column), '#5c6c7e', column - from > 100 ? 'NOT RECORDED' : '');
  }
}

/** Returns the layout. A negative `rowUv` draws negative values upward. */
export function drawPage(canvas, page, rowUv, chosen, drag) {
  const context = contextOf(canvas);
  const layout = layoutOf(canvas, context, page);
  const { left, width, rowPixels, bottom, x, y } = layout;
  drawAxes(context, page, layout);
  context.beginPath();
  context.rect(left, 0, width, bottom + 4);
  context.clip();
  drawMissing(context, page, layout);
  context.fillStyle = colour('good');
  for (const { from, to } of page.reviewed) context.fillRect(x(from), bottom, x(to) - x(from), 4);

  // Any line wider than one device pixel is many times slower to draw.
  context.lineWidth = 1 / devicePixelRatio;
  for (let row = 0; row < page.rows; row++) {
    const middle = y(page.firstRow + row);
    context.strokeStyle = row % 2 ? '#a9bdd1' : colour('ink');
    drawTrace(context, page.values.subarray(2 * row * page.columns, 2 * (row + 1) * page.columns), left, width,
      (uv) => middle - rowPixels * Math.max(-CLIP_ROWS, Math.min(CLIP_ROWS, uv / rowUv)));
  }
  context.font = font(1.2 * layout.size, 700);
  page.events.forEach((placed) => drawEvent(context, page, layout, placed, chosen));
  if (drag) {
    context.fillStyle = '#ffffff50';
    context.fillRect(x(drag.from), y(drag.row) - rowPixels / 2, x(drag.to) - x(drag.from), rowPixels);
  }
  return layout;
}

/** The raw and the filtered trace over the time-frequency map, whose rows rise in frequency. */
export function drawDetail(canvas, detail) {
  const context = contextOf(canvas);
  const { clientWidth: width, clientHeight: height } = canvas;
  const third = height / 3;
  const x = (seconds) => (width * (seconds - detail.from)) / (detail.to - detail.from);
  context.font = font(11);
  context.textBaseline = 'top';
  context.strokeStyle = colour('ink');
  [['Raw', detail.raw], [`${detail.lowHz}–${detail.highHz} Hz`, detail.filtered]].forEach(([title, samples], i) => {
    const known = samples.filter(Number.isFinite);
    const [least, greatest] = [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
    const pairs = Float32Array.from({ length: 2 * samples.length }, (_, k) => samples[k >> 1]);
    drawTrace(context, pairs, 0, width, (uv) => (i + 1) * third - 3 - ((third - 16) * (uv - least)) / (greatest - least || 1));
    context.fillStyle = colour('quiet');
    context.fillText(`${title}, ${Math.round(greatest - least)} µV from top to bottom`, 0, i * third);
  });
  const rows = detail.map.length / detail.mapColumns;
  detail.map.forEach((share, k) => {
    context.fillStyle = Number.isNaN(share) ? '#5c6c7e' : `hsl(${270 + 150 * share} 90% ${8 + 62 * share}%)`;
    const [column, row] = [k % detail.mapColumns, Math.floor(k / detail.mapColumns)];
    context.fillRect((width * column) / detail.mapColumns, height - (third * (row + 1)) / rows, width / detail.mapColumns + 1, third / rows + 1);
  });
  context.fillStyle = '#fff';
  context.fillText(`${Math.round(detail.mapHighHz)} Hz`, 2, 2 * third + 2);
  context.fillText(`${Math.round(detail.mapLowHz)} Hz, ${Math.round(1000 * (detail.to - detail.from))} ms across`, 2, height - 12);
  context.fillStyle = '#ffffff60';
  for (const edge of [0, detail.duration]) context.fillRect(x(edge), 0, 1, height);
}
