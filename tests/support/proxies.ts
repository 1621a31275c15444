import fs from 'node:fs';
import { freePort, type Scope, until } from './scope';
import { accepts } from './servers';

/** Debian's nginx as a reverse proxy, with more lines for its location. Gives its port. */
export async function startNginx(scope: Scope, upstreamPort: number, more = '') {
  const [folder, port] = [scope.folder(), await freePort()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${folder};`);
  fs.writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; master_process off; pid ${folder}/pid; events {}
    http { access_log off; ${temporary.join(' ')}
      server { listen 127.0.0.1:${port}; location / { proxy_pass http://127.0.0.1:${upstreamPort}; ${more} } } }`,
  );
  scope.spawn('nginx', ['-e', 'stderr', '-c', `${folder}/nginx.conf`]);
  await until(() => accepts(port));
  return port;
}

/** Debian's Caddy, likewise. */
export async function startCaddy(scope: Scope, upstreamPort: number, more = '') {
  const [folder, port] = [scope.folder(), await freePort()];
  const site = ['bind 127.0.0.1', `reverse_proxy 127.0.0.1:${upstreamPort} {`, more, '}'];
  fs.writeFileSync(`${folder}/Caddyfile`, ['{', 'admin off', '}', `http://:${port} {`, ...site, '}'].join('\n'));
  const env = { ...process.env, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
  scope.spawn('caddy', ['run', '--config', `${folder}/Caddyfile`], { env });
  await until(() => accepts(port));
  return port;
}
