import { UserError } from '../../../shared/errors';
import type { Play } from '../../../shared/play';
import { peakOf, type ShowReport, type ShowSummary } from '../../../shared/report';
import type { History } from '../../storage/history';
import { MAX_SHOW_MS, type ShowLogs } from '../../storage/show-logs';

/** Plays with no log are one show until there is a break this long. */
const BREAK_MS = 15 * 60_000;
/** A log is saved less often than a play, so a crash leaves it a little short. */
const SLACK_MS = 60_000;

export interface Archive {
  history: History;
  showLogs: ShowLogs;
}

const endOf = ({ startedAt, seconds }: Play): number => Math.round(startedAt + seconds * 1000);

/** Every show that reaches into a period, whole, and oldest first. Each play of the history is in just one. */
export async function showsBetween({ history, showLogs }: Archive, from: number, to: number): Promise<ShowReport[]> {
  const [early, late] = [Math.max(0, from - 2 * MAX_SHOW_MS), Math.min(to + 2 * MAX_SHOW_MS, Date.parse('9999-12-31'))];
  const [logs, plays] = await Promise.all([showLogs.between(early, late), history.between(early, late)]);
  const logged = logs.map((log): ShowReport => ({ ...log, plays: [], isLogged: true }));
  const unlogged: ShowReport[] = [];
  let next = 0;
  for (const play of plays.toSorted((a, b) => a.startedAt - b.startedAt)) {
    while ((logged[next]?.startedAt ?? Number.POSITIVE_INFINITY) <= play.startedAt + 1000) next++;
    const [own, last] = [logged[next - 1], unlogged.at(-1)];
    if (own && play.startedAt <= own.endedAt + SLACK_MS) {
      own.plays.push(play);
      continue;
    }
    // A long run is parted at midnight, so that it is parted alike whatever the period.
    const isSameDay = last && new Date(last.startedAt).toDateString() === new Date(play.startedAt).toDateString();
    const runsOn =
      last &&
      play.startedAt - last.endedAt < BREAK_MS &&
      (isSameDay || play.startedAt - last.startedAt < MAX_SHOW_MS / 2);
    if (runsOn) Object.assign(last, { endedAt: Math.max(last.endedAt, endOf(play)) }).plays.push(play);
    else
      unlogged.push({
        startedAt: play.startedAt,
        endedAt: endOf(play),
        listeners: [],
        incidents: [],
        recordings: [],
        plays: [play],
        isLogged: false,
      });
  }
  return [...logged, ...unlogged]
    .filter((show) => show.startedAt < to && show.endedAt >= from)
    .sort((a, b) => a.startedAt - b.startedAt);
}

export async function showAt(archive: Archive, startedAt: number): Promise<ShowReport> {
  const show = (await showsBetween(archive, startedAt, startedAt + 1)).at(-1);
  if (!show) throw new UserError('There was no show at that time.');
  return { ...show, incidents: show.incidents.toSorted((a, b) => a.at - b.at) };
}

export function summaryOf(show: ShowReport): ShowSummary {
  const { startedAt, endedAt, plays, incidents } = show;
  return { startedAt, endedAt, tracks: plays.length, peak: peakOf(show), incidents: incidents.length };
}

/** A recording, by the time of one of its marks. */
export async function recordingAt({ showLogs }: Archive, at: number): Promise<string | undefined> {
  const marks = (await showLogs.between(at, at + 1)).flatMap(({ recordings }) => recordings);
  return marks.find((mark) => mark.at === at)?.file ?? undefined;
}
