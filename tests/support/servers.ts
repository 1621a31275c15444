import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { decodeAudio, RATE } from './audio';
import { freePort, kill, type Scope, until } from './scope';

export const accepts = (port: number) =>
  new Promise<boolean>((resolve) => {
    const socket = net.connect(port, '127.0.0.1', () => resolve(Boolean(socket.destroy())));
    socket.on('error', () => resolve(false));
  });

const hasStatistics = (url: string) =>
  once(http.get(url, { agent: false }), 'response')
    .then(async ([answer]) => (await text(answer)).includes('server_start'))
    .catch(() => false);

/** A self-signed certificate for 127.0.0.1, with its key in the same file, as Icecast wants it. */
export function certificate(scope: Scope) {
  const folder = scope.folder();
  const [key, cert, both] = ['key', 'cert', 'both'].map((name) => `${folder}/${name}.pem`);
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  fs.writeFileSync(both, fs.readFileSync(cert, 'utf8') + fs.readFileSync(key, 'utf8'));
  fs.chmodSync(folder, 0o755);
  return { cert, both, fingerprint: new X509Certificate(fs.readFileSync(cert)).fingerprint256 };
}

/** Debian's icecast2. Its burst is big enough to give a listener a short show from its very start. */
export async function startIcecast(
  scope: Scope,
  {
    password = 'hackme',
    extra = '',
    burst = 400_000,
    limits = '',
    tls = null,
    host = '127.0.0.1',
    shoutcastMount = '',
  } = {},
) {
  const [port, tlsPort] = [await freePort(), await freePort()];
  const socket = (number, more) =>
    `<listen-socket><port>${number}</port><bind-address>${host}</bind-address>${more}</listen-socket>`;
  const authority = `${host.includes(':') ? `[${host}]` : host}:${port}`;
  const config = path.join(scope.folder(), 'icecast.xml');
  const dropRoot = '<security><changeowner><user>icecast2</user><group>icecast</group></changeowner></security>';
  fs.writeFileSync(
    config,
    `<icecast>
      ${socket(port, shoutcastMount && `<shoutcast-mount>${shoutcastMount}</shoutcast-mount>`)}
      ${tls ? socket(tlsPort, '<ssl>1</ssl>') : ''}
      <limits><burst-size>${burst}</burst-size><queue-size>4000000</queue-size>${limits}</limits>
      <authentication><source-password>${password}</source-password></authentication>
      <paths><webroot>/usr/share/icecast2/web</webroot><adminroot>/usr/share/icecast2/admin</adminroot>
        ${tls ? `<ssl-certificate>${tls.both}</ssl-certificate>` : ''}</paths>
      <logging><errorlog>-</errorlog><accesslog>-</accesslog></logging>
      ${process.getuid() === 0 ? dropRoot : ''}${extra}
    </icecast>`,
  );
  let run: ReturnType<Scope['spawn']>;
  const icecast = {
    port,
    tlsPort,
    password,
    source: (mount = '/live', secret = password) =>
      `icecast://source:${encodeURIComponent(secret)}@${authority}${mount}`,
    url: (mount = '/live') => `http://${authority}${mount}`,
    status: async () => (await (await fetch(icecast.url('/status-json.xsl'))).json()).icestats.source,
    kill: () => kill(run.child),
    async start() {
      run = scope.spawn('icecast2', ['-c', config]);
      // Icecast 2.4.4 crashes if a connection beats its statistics thread to the start, as on a busy machine.
      await until(() => run.child.signalCode || hasStatistics(icecast.url('/status-json.xsl')));
      if (run.child.signalCode === 'SIGSEGV') await icecast.start();
    },
  };
  await icecast.start();
  return icecast;
}

/** Liquidsoap's harbor on mount "/", as AzuraCast offers it. It prints titles and records what it decodes. */
export const startHarbor = async (scope: Scope, more = '') => (await startHarbors(scope, 1, more))[0];

/** Liquidsoap takes seconds of the processor to start, so one serves as many harbors as a test needs. */
export async function startHarbors(scope: Scope, count: number, more = '', bufferSeconds = 2) {
  const folder = scope.folder();
  const ports = await Promise.all(Array.from({ length: count }, freePort));
  const harborOn = (port) => `
    dj = input.harbor("/", port=${port}, password="hackme", icy=true, buffer=${bufferSeconds}., max=10.)
    dj.on_metadata(fun (tags) -> print("TITLE ${port} #{tags['title']}"))
    output.file(%wav, "${folder}/${port}.wav", fallible=true, dj)`;
  const settings = ['settings.init.allow_root.set(true)', 'settings.harbor.bind_addrs.set(["127.0.0.1"])'];
  fs.writeFileSync(`${folder}/harbor.liq`, [...settings, ...ports.map(harborOn), more].join('\n'));
  const run = scope.spawn('liquidsoap', [`${folder}/harbor.liq`]);
  for (const port of ports) await until(() => accepts(port), 90_000);
  return ports.map((port) => {
    const recording = `${folder}/${port}.wav`;
    return {
      port,
      source: `icecast://source:hackme@127.0.0.1:${port}/`,
      hasTitle: (title) => new RegExp(`^TITLE ${port} .*${title}`, 'm').test(run.stdout),
      /** What it has decoded, once that is at least so long. */
      async audio(seconds: number) {
        await until(() => fs.statSync(recording, { throwIfNoEntry: false })?.size > seconds * RATE * 4);
        return decodeAudio(recording);
      },
    };
  });
}
