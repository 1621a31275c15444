import path from 'node:path';
import * as z from 'zod';
import { fileName } from '../../../shared/location';
import { MAX_PLAYS_SHOWN } from '../../../shared/play';
import { REPORT_KINDS } from '../../../shared/report';
import { titleOfShow } from '../../../shared/report-page';
import { saveFile } from '../../playlist/write-playlist';
import { historyCsv } from '../../storage/history-csv';
import type { Parts } from '../parts';
import { savedPage } from '../reports/saved-page';
import { showAt, showsBetween, summaryOf } from '../reports/shows';
import { summaryOfUse, useBetween } from '../reports/use';
import { USE_FILES } from '../reports/use-files';
import { type Caller, command, desktopOf } from './command';

/** Milliseconds since 1970. */
const time = z.number().min(0).max(Date.parse('9999-12-31'));
const period = z.object({ from: time, to: time });
const ticket = z.int().default(0);
const aShow = z.object({ startedAt: time });
const aReport = period.extend({
  kind: z.enum(REPORT_KINDS),
  service: z.string().trim().max(200, 'A name can have at most 200 characters.').default(''),
});

async function saveAs(
  { station }: Parts,
  caller: Caller,
  name: string,
  write: (file: string) => Promise<string>,
): Promise<void> {
  const ending = path.extname(name).slice(1);
  const file = await desktopOf(caller).save('reports', name, [{ name: ending.toUpperCase(), extensions: [ending] }]);
  if (!file) return;
  await saveFile(file, await write(file));
  station.notify('info', `Exported ${fileName(file)}.`);
}

async function textOf(parts: Parts, { kind, from, to, service }: z.infer<typeof aReport>): Promise<string> {
  const station = parts.settings.view.servers.find(({ server }) => server.name)?.server.name ?? '';
  return USE_FILES[kind].write(await useBetween(parts, from, to), service || station);
}

export const REPORT_COMMANDS = {
  readHistory: command(
    'view',
    'Get the latest plays of a period.',
    period,
    async ({ history }, { from, to }, caller) => {
      const plays = await history.between(from, to);
      caller.answer('history', { total: plays.length, latest: plays.slice(-MAX_PLAYS_SHOWN).reverse() });
    },
  ),
  exportHistory: command('local', 'Ask for a CSV file to save plays to.', period, (parts, { from, to }, caller) =>
    saveAs(parts, caller, 'Play history.csv', async () => historyCsv(await parts.history.between(from, to))),
  ),
  readShows: command(
    'view',
    'List the shows of a period, the latest first.',
    period.extend({ ticket }),
    async (parts, { from, to, ticket }, caller) =>
      caller.answer('shows', { ticket, shows: (await showsBetween(parts, from, to)).map(summaryOf).reverse() }),
  ),
  readShow: command(
    'view',
    'Get the tracks, listeners and faults of a show.',
    aShow.extend({ ticket }),
    async (parts, { startedAt, ticket }, caller) =>
      caller.answer('show', { ticket, report: await showAt(parts, startedAt) }),
  ),
  exportShowReport: command(
    'local',
    'Ask for an HTML file to save a show’s report to.',
    aShow,
    (parts, { startedAt }, caller) =>
      saveAs(parts, caller, `${titleOfShow({ startedAt }).replace(':', '.')}.html`, async (file) =>
        savedPage(await showAt(parts, startedAt), file),
      ),
  ),
  readUse: command(
    'view',
    'Get the listener hours of a period, and the tracks that lack an ISRC or a label.',
    period.extend({ ticket }),
    async (parts, { from, to, ticket }, caller) =>
      caller.answer('use', { ticket, use: summaryOfUse(await useBetween(parts, from, to)) }),
  ),
  readReport: command('view', 'Get the text of a royalty report.', aReport, async (parts, asked, caller) =>
    caller.answer('report', { name: USE_FILES[asked.kind].name, text: await textOf(parts, asked) }),
  ),
  exportReport: command('local', 'Ask for a file to save a royalty report to.', aReport, (parts, asked, caller) =>
    saveAs(parts, caller, USE_FILES[asked.kind].name, () => textOf(parts, asked)),
  ),
};
