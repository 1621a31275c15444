import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { childrenOf, ROOT, type Scope } from '../support/scope';
import { treeOf } from '../support/usage';

const APT_SOURCES = ['/etc/apt/sources.list.d/debian.sources', '/etc/apt/sources.list'];

/** Builds and runs images with no engine, in a store of the test's own. They share this machine's network. */
export function buildah(scope: Scope) {
  const folder = scope.folder();
  // The image's user must be able to walk down to its root.
  fs.chmodSync(folder, 0o755);
  const store = ['--root', `${folder}/store`, '--runroot', `${folder}/run`, '--storage-driver', 'vfs'];
  const call = (...args) => execFileSync('buildah', [...store, ...args], { encoding: 'utf8', stdio: 'pipe' }).trim();

  /** Debian with this Node, in place of a base from a registry. */
  function makeBase() {
    const packages = '--include=ca-certificates,libstdc++6';
    const sources = APT_SOURCES.find((file) => fs.existsSync(file));
    const archive = `${folder}/base.tar`;
    execFileSync('mmdebstrap', ['--quiet', '--variant=apt', '--mode=root', packages, 'bookworm', archive, sources]);
    const base = call('from', 'scratch');
    call('add', base, archive, '/');
    // As Debian's slim images are.
    call('run', '--isolation', 'chroot', base, 'rm', '-rf', '/usr/share/doc', '/usr/share/locale', '/usr/share/man');
    call('copy', base, process.execPath, '/usr/local/bin/node');
    const npm = path.dirname(
      path.dirname(fs.realpathSync(execFileSync('which', ['npm'], { encoding: 'utf8' }).trim())),
    );
    call('copy', base, npm, '/usr/local/lib/npm');
    call('run', '--isolation', 'chroot', base, 'ln', '-s', '/usr/local/lib/npm/bin/npm-cli.js', '/usr/local/bin/npm');
    if (process.env.NODE_EXTRA_CA_CERTS) {
      call('copy', '--chmod', '644', base, process.env.NODE_EXTRA_CA_CERTS, '/etc/ssl/extra.pem');
      call('config', '--env', 'NODE_EXTRA_CA_CERTS=/etc/ssl/extra.pem', base);
    }
    call('config', '--env', 'PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin', base);
    call('commit', '--rm', base, 'base');
  }
  makeBase();

  return function build(name: string, file: string) {
    const recipe = ['--file', path.join(ROOT, file), '--build-arg', 'BASE=localhost/base', '--format', 'docker'];
    call('bud', '--isolation', 'chroot', '--pull-never', ...recipe, '--tag', name, path.dirname(path.join(ROOT, file)));
    const { config } = JSON.parse(call('inspect', '--type', 'image', name)).Docker;
    const container = call('from', '--pull-never', name);
    // Unlike an engine, buildah would mount an image's own volumes over those that it is given.
    for (const volume of Object.keys(config.Volumes ?? {})) call('config', '--volume', `${volume}-`, container);
    const exec = (command: string[], { env = {}, volumes = {} } = {}) => {
      const options = [
        ...Object.entries(env).flatMap(([key, value]) => ['--env', `${key}=${value}`]),
        ...Object.entries(volumes).flatMap(([inside, outside]) => ['--volume', `${outside}:${inside}`]),
      ];
      const run = scope.spawn('buildah', [
        ...store,
        'run',
        '--isolation',
        'chroot',
        ...options,
        container,
        '--',
        ...command,
      ]);
      scope.defer(() => {
        for (const pid of treeOf(run.child.pid).slice(1).reverse()) process.kill(pid, 'SIGKILL');
      });
      /** What an engine would signal. */
      const init = () =>
        treeOf(run.child.pid)
          .flatMap(childrenOf)
          .find(({ command }) => /^\S*tini /.test(command)).pid;
      return Object.assign(run, { init });
    };
    return {
      config,
      megabytes: Number.parseInt(execFileSync('du', ['-sm', call('mount', container)], { encoding: 'utf8' }), 10),
      exec,
      start: (args: string[], options) => exec([...config.Entrypoint, ...args], options),
    };
  };
}
