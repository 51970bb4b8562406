// A bed's last hours: a lane of seizures over bars of the rates, hatched where nothing was searched.
import { fetchJson } from './server.js';
import { colour, contextOf, font, remPixels, timeOfDay } from './text.js';

const REFRESH_MILLIS = 3000;
// The journal hears of a running search every 30 s.
const UNREPORTED_SECONDS = 35;
const askedAtMillis = new WeakMap();

function hatch(context, x, y, width, height) {
  context.save();
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
  context.fillStyle = '#39434f';
  context.fill();
  context.strokeStyle = '#8795a5';
  context.beginPath();
  for (let from = 7 * Math.floor((x - height) / 7); from < x + width; from += 7) {
    context.moveTo(from, y + height);
    context.lineTo(from + height, y);
  }
  context.stroke();
  context.restore();
}

function draw(canvas, trend, bed) {
  const context = contextOf(canvas);
  const { clientWidth: width, clientHeight: height } = canvas;
  const size = Math.max(11, 0.8 * remPixels());
  const [lane, floor] = [size, height - 1.3 * size];
  const x = (seconds) => (width * (seconds - trend.from)) / (trend.to - trend.from);
  const running = bed.condition === 'searching' && trend.to - trend.reportedTo < UNREPORTED_SECONDS;
  const knownTo = running ? trend.reportedTo : trend.to;
  const rate = (bin, count) => (bin.searched >= 5 ? (60 * count) / bin.searched : 0);
  const peak = Math.max(...trend.bins.map((bin) => rate(bin, bin.spikes + bin.hfos)));
  const most = Math.max(10, peak);
  context.fillStyle = colour('ground');
  context.fillRect(0, 0, width, floor);
  trend.bins.forEach((bin, i) => {
    const from = trend.from + i * trend.binSeconds;
    const seconds = Math.min(trend.binSeconds, knownTo - from);
    const [left, right] = [x(from), x(Math.min(trend.to, from + trend.binSeconds))];
    // Any loss gets at least a quarter of the height, or a short one would vanish.
    const lost = (searched) => (seconds - searched > 2 ? Math.max(0.25, 1 - searched / seconds) : 0);
    hatch(context, left, lane + 2, right - left + 1, (floor - lane - 2) * lost(bin.searched));
    hatch(context, left, 0, right - left + 1, lane * lost(bin.seizuresSearched));
    let top = floor;
    for (const [kind, count] of [['spike', bin.spikes], ['hfo', bin.hfos]]) {
      const tall = ((floor - lane - 4) * rate(bin, count)) / most;
      context.fillStyle = colour(kind);
      context.fillRect(left + 0.5, (top -= tall), Math.max(1, right - left - 1), tall);
    }
  });
  context.fillStyle = '#ff4d4d';
  for (const { onset, end } of trend.seizures) context.fillRect(x(onset), 0, Math.max(4, x(end) - x(onset)), lane);
  // The journal has a seizure only once it is over.
  if (bed.inSeizure) context.fillRect(width - 6, 0, 6, lane);
  const seizures = trend.seizures.filter(({ end }) => end > trend.from).length + (bed.inSeizure ? 1 : 0);
  const summary = `${seizures} seizure${seizures === 1 ? '' : 's'} · peak ${Math.round(peak)}/min`;
  context.font = font(size);
  context.fillStyle = colour('quiet');
  context.textBaseline = 'bottom';
  const [first, last] = [trend.from, trend.to].map((seconds) => timeOfDay(1000 * seconds).slice(0, 5));
  context.fillText(first, 0, height);
  context.textAlign = 'right';
  context.fillText(last, width, height);
  context.textAlign = 'center';
  context.fillText(width > 40 * size ? `${summary} · hatched time was not searched` : summary, width / 2, height, width - 8 * size);
  canvas.setAttribute('aria-label', `From ${first} to ${last}: ${summary}`);
}

/** Called at every heartbeat. A click on the trend calls `choose` with its time, if that is given. */
export async function followTrend(canvas, bed, choose) {
  if (document.hidden || performance.now() - (askedAtMillis.get(canvas) ?? -Infinity) < REFRESH_MILLIS) return;
  askedAtMillis.set(canvas, performance.now());
  // The heartbeat reports a server that is lost.
  const trend = await fetchJson('trend', { bed: bed.name }).catch(() => null);
  if (!trend) return;
  draw(canvas, trend, bed);
  if (choose) {
    canvas.style.cursor = 'pointer';
    canvas.onclick = ({ offsetX }) => choose(trend.from + ((trend.to - trend.from) * offsetX) / canvas.clientWidth);
  }
}
