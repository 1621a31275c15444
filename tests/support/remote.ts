import { serveApi } from '../../main/api/server';
import { skywave } from './cli';
import { ROOT, type Scope, until } from './scope';
import { openedStudio } from './studio';

export const TOKEN = 'a-token-of-some-length-0123456789';

export function client(address: string, token = TOKEN) {
  const headers = { Authorization: `Bearer ${token}` };
  const get = (route: string, more = {}) => fetch(address + route, { headers, ...more });
  async function post(name: string, body?: unknown) {
    const response = await get(`api/v1/commands/${name}`, { method: 'POST', body: JSON.stringify(body) });
    return { status: response.status, ...(await response.json()) };
  }
  return {
    address,
    get,
    post,
    async must(name: string, body?: unknown) {
      const reply = await post(name, body);
      if (reply.status !== 200) throw new Error(`${name}: ${reply.problem}`);
      return reply;
    },
    state: async () => (await get('api/v1/state')).json(),
    metrics: async () => (await get('metrics')).text(),
    async listen(query = '') {
      const response = await get(`api/v1/events${query}`);
      const stream = {
        status: response.status,
        text: '',
        isOpen: true,
        events: (name) =>
          [...stream.text.matchAll(new RegExp(`^event: ${name}\\ndata: (.*)\\n\\n`, 'gm'))].map(([, data]) =>
            JSON.parse(data),
          ),
      };
      void (async () => {
        for await (const text of response.body.pipeThrough(new TextDecoderStream())) stream.text += text;
      })()
        .catch(() => {})
        .then(() => Object.assign(stream, { isOpen: false }));
      return stream;
    },
  };
}

/** A studio and its API in this process. */
export async function servedStudio(scope: Scope, { time = undefined, names = [], ...options } = {}) {
  const opened = await openedStudio(scope, options);
  opened.studio.remote.admit(TOKEN, 'owner');
  const api = await serveApi(
    opened.studio,
    { host: '127.0.0.1', port: 0, names, tls: null },
    `${ROOT}/dist/phone`,
    time,
  );
  scope.defer(() => api.close());
  return { ...opened, api: client(api.addresses[0]) };
}

/** The built command, with a home and a music folder of its own. */
export async function remoteRun(
  scope: Scope,
  { home = scope.folder(), music = scope.folder(), at = '0', args = [], env = {} } = {},
) {
  const run = skywave(scope, ['run', '--remote', at, '--music', music, ...args], {
    SKYWAVE_HOME: home,
    SKYWAVE_TOKEN: TOKEN,
    ...env,
  });
  await until(() => run.lines()[0] || run.child.exitCode);
  return { run, home, music, ...client(run.lines()[0]) };
}
