import { fromFirstFrame } from '../codecs/first-frame';
import { decodeIcyText, IcyReader } from '../codecs/icy-reader';
import { FIRST_PAGE, OggPageReader } from '../codecs/ogg-page';
import { titleIn } from '../codecs/ogg-titles';
import { type Fetched, isOgg } from './http/fetch';
import type { OpenedAudio, OpenRequest } from './opened';
import { Heard } from './repeats';
import { feedStream, type Pieces, QUICK_START } from './stream-feed';

/** Silence takes so few bytes in Ogg that one page of it can hold 24 s. */
const OGG_QUIET_MS = 30_000;
/** Bytes that give no audio for this long are in another codec, for which a new decoder is needed. */
const UNDECODED_MS = 4000;
const MAX_HEADER_BYTES = 16 * 2 ** 20;

export function hasStationHeaders({ headers }: Fetched): boolean {
  return Object.keys(headers).some((name) => /^(icy|ice)-/.test(name));
}

/** Each link is a part, since it may have another rate or codec. Its headers wait for its first page of new audio. */
async function* oggPieces(audio: AsyncIterable<Buffer>, heard: Heard, onTitle: (title: string) => void): Pieces {
  const reader = new OggPageReader();
  let opening: { pages: Buffer[]; size: number; title: string | null; isPastFirst: boolean } | null = null;
  let isFirstPart = true;
  yield 0;
  for await (const chunk of audio) {
    for (const { flags, granule, packets, bytes } of reader.push(chunk)) {
      const isFirstPage = (flags & FIRST_PAGE) !== 0;
      if (isFirstPage && (!opening || opening.isPastFirst))
        opening = { pages: [], size: 0, title: null, isPastFirst: false };
      if (opening) opening.isPastFirst = !isFirstPage;
      if (opening && granule <= 0 && opening.size < MAX_HEADER_BYTES) {
        opening.pages.push(bytes);
        opening.size += bytes.length;
        for (const packet of packets) opening.title ??= titleIn(packet);
      } else if (heard.isNewPage(bytes)) {
        if (opening && !isFirstPart) yield 0;
        if (typeof opening?.title === 'string') onTitle(opening.title);
        yield* [...(opening?.pages ?? []), bytes];
        [opening, isFirstPart] = [null, false];
      }
    }
  }
}

async function* sieved(audio: AsyncIterable<Buffer>, sieve: (chunk: Buffer) => Buffer): AsyncGenerator<Buffer> {
  for await (const chunk of audio) yield sieve(chunk);
}

async function* plainPieces(audio: AsyncIterable<Buffer>): Pieces {
  yield 0;
  yield* audio;
}

/** A body with no size, and no way to ask for a part of it again. */
export async function openRadio(stream: Fetched, request: OpenRequest): Promise<OpenedAudio> {
  const { signal, onTitle = () => {} } = request;
  const interval = Number(stream.headers['icy-metaint']);
  const icy = interval > 0 ? new IcyReader(interval, onTitle) : null;
  async function* audio(): AsyncGenerator<Buffer> {
    for await (const chunk of stream.body) yield icy?.push(chunk) ?? chunk;
  }
  const isStation = hasStationHeaders(stream) || request.isKnownLive === true;
  // What may be a plain file is remembered, in case it breaks off, but may be played twice.
  const heard = request.heard ?? new Heard();
  if (!isStation) heard.forget();
  const mayFallQuiet = isOgg(stream.opening);
  if (mayFallQuiet) stream.stallMs = OGG_QUIET_MS;
  // These have no header at their start, so they can be cut anywhere.
  const isFramed = !/^(RIFF|fLaC|FLV|.E\xdf\xa3)/s.test(stream.opening.toString('latin1', 0, 4));
  const pieces = (): Pieces =>
    mayFallQuiet
      ? oggPieces(audio(), heard, onTitle)
      : plainPieces(isFramed ? fromFirstFrame(sieved(audio(), heard.sieve())) : audio());
  const { input, failure } = await feedStream(pieces, [...QUICK_START, ...(mayFallQuiet ? ['-f', 'ogg'] : [])], signal);
  const name = decodeIcyText(Buffer.from(String(stream.headers['icy-name'] ?? ''), 'latin1'));
  return {
    input,
    failure,
    mayFallQuiet,
    flowsEvenly: true,
    patienceMs: mayFallQuiet ? OGG_QUIET_MS : UNDECODED_MS,
    tags: name && name !== 'no name' ? { title: name } : {},
    // Without a station's headers, only a break shows that it was meant to go on.
    isLive: () => isStation || failure() !== null,
  };
}
