import fs from 'node:fs/promises';
import { codeOf, messageOf, UserError } from '../../../shared/errors';
import { fileName } from '../../../shared/location';
import { SERVER_DEFAULTS, type Server, serverLabel } from '../../../shared/server';
import { passwordSchema, serverSchema } from '../../../shared/server-schema';
import type { Notice } from '../../../shared/state';
import { count } from '../../../shared/wording';
import { readingsOf } from '../../codecs/text/readings';
import { filesLike } from '../../library/importers/usual-places';
import type { Settings } from '../../storage/settings';
import { buttFiles, serversOfButt } from './butt';
import type { FoundServer } from './found-server';
import { mixxxFiles, serversOfMixxx } from './mixxx';

const MAX_BYTES = 2 ** 20;
const MAX_SERVERS = 100;

type Report = [Notice['level'], string][];

async function serversIn(file: string): Promise<FoundServer[]> {
  const name = fileName(file);
  try {
    const stats = await fs.stat(file);
    if (stats.size > MAX_BYTES) throw new UserError('It is over the limit of 1 MB.');
    const [read] = stats.isFile() ? readingsOf(await fs.readFile(file), file) : [];
    const text = read?.() ?? '';
    const found = serversOfMixxx(text, name.replace(/\.bcp\.xml$/, '')) ?? serversOfButt(text);
    if (!found) throw new UserError('It is neither a configuration of BUTT nor a broadcast profile of Mixxx.');
    if (found.length > MAX_SERVERS) throw new UserError(`It has more than ${MAX_SERVERS} servers.`);
    return found;
  } catch (error) {
    throw new UserError(`${name}: ${codeOf(error) ? `It cannot be read (${codeOf(error)}).` : messageOf(error)}`);
  }
}

const identityOf = (server: Server): string => `${server.kind} ${server.user} ${serverLabel(server)}`;

/** They come unticked, so that no show goes anywhere new. Only a DJ who has no server gets the chosen one ticked. */
async function add(found: FoundServer[], settings: Settings, report: Report): Promise<number> {
  let [added, mayTick] = [0, settings.view.servers.length === 0];
  for (const { label, password, isChosen, ...each } of found) {
    const { data: server, error } = serverSchema.safeParse({ ...SERVER_DEFAULTS, ...each.server });
    const problem = each.problem ?? (error ?? passwordSchema.safeParse(password).error)?.issues[0]?.message;
    if (problem) report.push(['error', `“${label}” was not imported. ${problem}`]);
    if (problem || !server || settings.view.servers.some((saved) => identityOf(saved.server) === identityOf(server)))
      continue;
    await settings.saveServer(null, server, password, null, mayTick && isChosen);
    mayTick &&= !isChosen;
    added++;
    if (!password) report.push(['error', `“${label}” came without a password. Edit it to enter that.`]);
  }
  return added;
}

/** Returns what to tell the DJ. */
export async function importServers(settings: Settings, pick: () => Promise<string[]>): Promise<Report> {
  const report: Report = [];
  const usual = (await Promise.all([...buttFiles(), ...mixxxFiles()].map(filesLike))).flat();
  const tell = (error: unknown): [] => {
    report.push(['error', messageOf(error)]);
    return [];
  };
  let added = await add((await Promise.all(usual.map((file) => serversIn(file).catch(tell)))).flat(), settings, report);
  const picked = added === 0 ? await pick() : [];
  if (picked.length > 0) added = await add((await Promise.all(picked.map(serversIn))).flat(), settings, report);
  if (added > 0) report.push(['info', `Imported ${count(added, 'server')}. Tick those that you broadcast to.`]);
  else if (picked.length > 0 && report.length === 0)
    throw new UserError('There is no server in it that you do not have.');
  return report;
}
