import http from 'node:http';
import { decodeAudio } from './audio';
import { type Scope, until } from './scope';

function decodeTitle(bytes: Buffer) {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString('latin1');
  }
}

/** Parts a stream into its audio and its ICY titles, each with the count of audio bytes before it. */
function split(stream: Buffer, interval: number) {
  const audio: Buffer[] = [];
  const titles: { title: string; atByte: number }[] = [];
  for (let at = 0; at < stream.length; ) {
    audio.push(stream.subarray(at, at + interval));
    const length = (stream[at + interval] ?? 0) * 16;
    at += interval + 1;
    const title = /StreamTitle='(.*?)';/s.exec(decodeTitle(stream.subarray(at, at + length)))?.[1];
    if (title && title !== titles.at(-1)?.title) titles.push({ title, atByte: audio.length * interval });
    at += length;
  }
  return { audio: Buffer.concat(audio), titles };
}

/** Tunes in as soon as the stream is there, as a player would. */
export async function tuneIn(scope: Scope, url: string, headers: object = { 'Icy-MetaData': '1' }) {
  const response = await until(
    () =>
      new Promise<http.IncomingMessage | null>((resolve) => {
        const request = http.get(url, { headers: { ...headers }, agent: false, insecureHTTPParser: true }, (answer) => {
          if (answer.statusCode !== 200) answer.destroy();
          resolve(answer.statusCode === 200 ? answer : null);
        });
        request.on('error', () => resolve(null));
      }),
  );
  scope.defer(() => response.destroy());
  const chunks: Buffer[] = [];
  let received = 0;
  response
    .on('error', () => {})
    .on('data', (chunk) => {
      chunks.push(chunk);
      received += chunk.length;
    });
  const parts = () => split(Buffer.concat(chunks), Number(response.headers['icy-metaint'] ?? 2 ** 30));
  const listener = {
    headers: response.headers,
    ended: new Promise((resolve) => response.on('close', resolve)),
    leave: () => response.destroy(),
    isConnected: () => !response.closed,
    received: () => received,
    bytes: () => parts().audio,
    titles: () => parts().titles.map(({ title }) => title),
    timedTitles: () => parts().titles,
    audio: () => decodeAudio(listener.bytes()),
    /** Waits for this much more audio, at 128 kbit/s. */
    async hear(seconds: number) {
      const wanted = received + seconds * 16_000;
      await until(() => received >= wanted);
    },
  };
  return listener;
}
