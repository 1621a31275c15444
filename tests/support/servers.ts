import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { freePort, kill, type Scope, until } from './scope';

const accepts = (port: number) =>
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
export async function startHarbor(scope: Scope, more = '', bufferSeconds = 1) {
  const port = await freePort();
  const folder = scope.folder();
  const recording = path.join(folder, 'heard.wav');
  fs.writeFileSync(
    path.join(folder, 'harbor.liq'),
    `settings.init.allow_root.set(true)
     settings.harbor.bind_addrs.set(["127.0.0.1"])
     dj = input.harbor("/", port=${port}, password="hackme", icy=true, buffer=${bufferSeconds}., max=10.)
     dj.on_metadata(fun (tags) -> print("TITLE #{tags['title']}"))
     output.file(%wav, "${recording}", fallible=true, dj)
     ${more}`,
  );
  const run = scope.spawn('liquidsoap', [path.join(folder, 'harbor.liq')]);
  await until(() => accepts(port), 50_000);
  return { port, recording, run, source: `icecast://source:hackme@127.0.0.1:${port}/` };
}
