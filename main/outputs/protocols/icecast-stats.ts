import * as z from 'zod';
import type { ServerWithPassword } from '../../../shared/server';
import { ask } from './ask';
import type { Reply } from './icecast-reply';
import { authorization, mountSpellings } from './icecast-request';
import type { Stats } from './protocol';

const NO_SOURCE: Stats = { hasSource: false, listeners: null, bytesRead: null };

const source = z.object({
  listenurl: z.string(),
  listeners: z.coerce.number().nullable().catch(null),
  stream_start: z.unknown().optional(),
  server_type: z.unknown().optional(),
});
const statusSchema = z.object({ icestats: z.object({ source: z.unknown().optional() }) });

/** A string, a bare value after a colon, or a comma with nothing after it. */
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|:\s*([^\s"[{,}\]][^,}\]]*)|,(?=\s*[}\]])/gs;
const JSON_LITERAL = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null)\s*$/;

/** Icecast 2.4 writes a title such as `-` or `1.` as a number, and control characters as they are. */
function repairJson(text: string): string {
  return text.replace(JSON_TOKEN, (token, bare: string | undefined) => {
    if (bare !== undefined) return JSON_LITERAL.test(bare) ? token : ':null';
    return token === ',' ? '' : token.replace(/\p{Cc}/gu, ' ');
  });
}

/** One mount's figures from the public status page, which has no mount field and may name another host and port. */
export function statsInStatus(text: string, mount: string): Stats | null {
  try {
    const sources = [statusSchema.parse(JSON.parse(repairJson(text))).icestats.source].flat();
    const own = sources
      .map((each) => source.safeParse(each).data)
      .find((each) => each?.listenurl.replace(/^\w+:\/\/[^/]*/, '') === mount);
    // A mount that is only configured is listed too.
    return own && (own.stream_start || own.server_type)
      ? { hasSource: true, listeners: own.listeners, bytesRead: null }
      : NO_SOURCE;
  } catch {
    return null;
  }
}

export function numberInXml(text: string, tag: string): number | null {
  const digits = new RegExp(`<${tag}>(\\d+)</${tag}>`, 'i').exec(text)?.[1];
  return digits === undefined ? null : Number(digits);
}

export const lacksMount = ({ body }: Reply): boolean => /Source does not exist/i.test(body);

/** The admin page covers hidden mounts and counts bytes. A proxy may block it, so the public page is the fallback. */
async function readStatsOf(mount: string, server: ServerWithPassword, signal: AbortSignal): Promise<Stats | null> {
  const admin = await ask(server, `/admin/stats?mount=${mount}`, signal, [authorization(server)]);
  if (lacksMount(admin)) return NO_SOURCE;
  const own = admin.status === 200 ? /<source .*/s.exec(admin.body)?.[0] : undefined;
  if (own) {
    const [listeners, bytesRead] = [numberInXml(own, 'listeners'), numberInXml(own, 'total_bytes_read')];
    return { hasSource: /<(stream_start|server_type)>/.test(own), listeners, bytesRead };
  }
  const { status, body } = await ask(server, `/status-json.xsl?mount=${mount}`, signal);
  return status === 200 ? statsInStatus(Buffer.from(body, 'latin1').toString(), decodeURIComponent(mount)) : null;
}

export async function readStats(server: ServerWithPassword, signal: AbortSignal): Promise<Stats | null> {
  let stats: Stats | null = null;
  for (const mount of mountSpellings(server))
    if (!stats?.hasSource) stats = (await readStatsOf(mount, server, signal).catch(() => null)) ?? stats;
  return stats;
}
