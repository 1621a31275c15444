import { html, type Markup } from './html';
import type { Play } from './play';
import {
  audienceOf,
  ESTIMATE_NOTE,
  type Incident,
  listenerHoursOf,
  peakOf,
  recordedAt,
  type ShowReport,
} from './report';
import { count, formatDuration, formatMoment, twoDigits } from './wording';

// The window and the saved file show this same page.

const [WIDTH, HEIGHT] = [1000, 100];
/** So that what led up to a fault is heard too. */
const LEAD_IN_SECONDS = 2;

export const REPORT_STYLE = `
article { font-variant-numeric: tabular-nums; user-select: text; }
h2 { margin: 0; font-size: 16px; font-variant-numeric: normal; }
h3 { margin: 16px 0 4px; color: var(--muted); font-size: 11px; letter-spacing: 0.06em; text-transform: uppercase; }
p { margin: 2px 0; color: var(--muted); }
svg { display: block; width: 100%; height: 96px; border-radius: 4px; background: var(--page); }
svg * { vector-effect: non-scaling-stroke; }
.audience { fill: var(--accent-wash); stroke: var(--accent); stroke-width: 1.5; }
.joins { stroke: var(--line); }
.faults { stroke: var(--warn); stroke-width: 1.5; }
.axis { display: flex; justify-content: space-between; font-size: 11px; }
table { width: 100%; border-collapse: collapse; }
th { color: var(--muted); font-size: 11px; font-weight: 500; text-align: left; }
th, td { padding: 3px 6px; white-space: nowrap; vertical-align: top; }
td { border-top: 1px solid var(--line); }
.words { width: 100%; white-space: normal; overflow-wrap: anywhere; }
.number { text-align: right; }
.gain, a { color: var(--accent); }
.loss, .kind { color: var(--warn); }
a { text-decoration: none; }
a:hover { text-decoration: underline; }
`;

/** The address that plays a recording from some second on. */
export type Linker = (place: NonNullable<ReturnType<typeof recordedAt>>) => string;

const timeOfDay = (at: number): string => `${formatMoment(at).slice(11)}:${twoDigits(new Date(at).getSeconds())}`;

function moment(report: ShowReport, at: number, link: Linker, leadIn = 0): Markup {
  const place = recordedAt(report, at);
  if (!place) return html`<td>${timeOfDay(at)}</td>`;
  const address = link({ ...place, seconds: Math.round(Math.max(0, place.seconds - leadIn) * 10) / 10 });
  return html`<td><a href="${address}" title="Play the recording from here">▶ ${timeOfDay(at)}</a></td>`;
}

function graph(report: ShowReport, peak: number): Markup {
  const { startedAt, endedAt, listeners, plays, incidents } = report;
  const x = (at: number): string => (((at - startedAt) / Math.max(1, endedAt - startedAt)) * WIDTH).toFixed(1);
  const y = (value: number | null): string => (HEIGHT - ((value ?? 0) / Math.max(1, peak)) * HEIGHT * 0.9).toFixed(1);
  const steps = listeners.map(([at, value]) => `H${x(at)}V${y(value)}`).join('');
  const rules = (times: number[]): string => times.map((at) => `M${x(at)} 0V${HEIGHT}`).join('');
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label="Listeners over the show">
<path class="joins" d="${rules(plays.length < 200 ? plays.map((play) => play.startedAt) : [])}"/>
<path class="audience" d="M-5 ${HEIGHT + 5}V${HEIGHT}${steps}H${WIDTH + 5}V${HEIGHT + 5}"/>
<path class="faults" d="${rules(incidents.map(({ at }) => at))}"/></svg>
<p class="axis"><span>${timeOfDay(startedAt)}</span><span>${count(peak, 'listener')} at the most</span><span>${timeOfDay(endedAt)}</span></p>
<p>${ESTIMATE_NOTE}</p>`;
}

const KINDS: Record<Incident['kind'], string> = { gap: 'Gap', reconnection: 'Reconnection', alarm: 'Alarm' };

function faults(report: ShowReport, link: Linker): Markup {
  if (report.incidents.length === 0) return html`<p>No gap, reconnection or alarm.</p>`;
  const rows = report.incidents.map(
    ({ at, kind, seconds, text }) =>
      html`<tr>${moment(report, at, link, LEAD_IN_SECONDS)}<td class="kind">${KINDS[kind]}</td><td class="words">${text}</td><td class="number">${seconds !== null && formatDuration(seconds)}</td></tr>`,
  );
  return html`<table aria-label="Faults"><tr><th>Time</th><th>What</th><th>Cause</th><th class="number">Length</th></tr>${rows}</table>`;
}

function track(report: ShowReport, play: Play, link: Linker): Markup {
  const { gain = 0, last } = audienceOf(report, play) ?? {};
  const change =
    gain > 0 ? html`<span class="gain">+${gain}</span>` : gain < 0 && html`<span class="loss">−${-gain}</span>`;
  return html`<tr>${moment(report, play.startedAt, link)}<td class="words">${[play.artist, play.title].filter(Boolean).join(' - ')}</td>
<td class="number">${formatDuration(play.seconds)}</td><td class="number">${last}</td><td class="number">${change}</td></tr>`;
}

export const titleOfShow = ({ startedAt }: Pick<ShowReport, 'startedAt'>): string =>
  `Show of ${formatMoment(startedAt)}`;

export function reportPage(report: ShowReport, link: Linker): Markup {
  const { startedAt, endedAt, plays, isLogged, recordings } = report;
  const peak = peakOf(report);
  const facts = [
    `${formatDuration((endedAt - startedAt) / 1000)} on air`,
    count(plays.length, 'track'),
    peak !== null && `${listenerHoursOf(report).toFixed(1)} listener hours`,
    isLogged && !recordings.some(({ file }) => file) && 'not recorded',
  ];
  const logged = html`<h3>Listeners</h3>${peak === null ? html`<p>No server gave a count.</p>` : graph(report, peak)}
<h3>Faults</h3>${faults(report, link)}`;
  return html`<article><h2>${titleOfShow(report)}</h2><p>${facts.filter(Boolean).join(' · ')}</p>
${isLogged ? logged : html`<p>Only the tracks of this show were kept.</p>`}
<h3>Tracklist</h3><table aria-label="Tracklist"><tr><th>Time</th><th>Track</th><th class="number">Length</th><th class="number">Listeners</th><th class="number">Change</th></tr>
${plays.map((play) => track(report, play, link))}</table></article>`;
}
