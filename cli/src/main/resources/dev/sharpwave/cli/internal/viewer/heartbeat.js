// A worker, because a browser slows the timers of a hidden page to one a minute, but not these.
import { ask, subject } from './server.js';

const PAUSE_MILLIS = 250;

async function beat() {
  try {
    const reply = await ask('state');
    postMessage(reply.ok ? { state: await reply.json() } : { status: reply.status });
  } catch {
    postMessage({});
  }
  setTimeout(beat, PAUSE_MILLIS);
}

onmessage = ({ data }) => {
  subject.name = data;
  beat();
};
