import * as z from 'zod';
import { ROLES } from '../../../shared/remote';
import { parseTarget, parseUrl } from '../../sources/http/target';
import { choicesSchema } from '../remote/remote';
import { command, desktopOf, filters, nothing } from './command';

const byId = z.object({ id: z.string() });

export const REMOTE_COMMANDS = {
  setRemote: command(
    'local',
    'Switch remote control on or off, or change where it listens.',
    choicesSchema.extend({ tls: z.null() }).partial(),
    ({ remote }, change) => remote.choose(change),
  ),
  pickCertificate: command(
    'local',
    'Ask for the certificate and the key of remote control.',
    nothing,
    async ({ remote }, _, caller) => {
      const pick = (title: string): Promise<string[]> =>
        desktopOf(caller).open('certificates', { title, filters: filters('PEM files', ['pem', 'crt', 'key']) });
      const [certificate] = await pick('The certificate');
      const [key] = certificate ? await pick('Its private key') : [];
      if (certificate && key) remote.choose({ tls: { certificate, key } });
    },
  ),
  createToken: command(
    'owner',
    'Make a token for a phone or a program. It is told once.',
    z.object({
      name: z.string().trim().min(1, 'Give the device a name.').max(60, 'A name can have at most 60 characters.'),
      role: z.enum(ROLES),
    }),
    ({ remote }, { name, role }, caller) => caller.answer('token', remote.createToken(name, role)),
  ),
  revokeToken: command('owner', 'Take a token back, and cut off whoever is using it.', byId, ({ remote }, { id }) =>
    remote.revokeToken(id),
  ),
  addWebhook: command(
    'owner',
    'Have an address told of each track and alarm.',
    z.object({ url: z.string().trim().max(2000, 'An address can have at most 2000 characters.') }),
    ({ remote }, { url }) => {
      const { href } = parseUrl(url);
      parseTarget(href);
      remote.addWebhook(href);
    },
  ),
  removeWebhook: command('owner', 'Stop telling an address.', byId, ({ remote }, { id }) => remote.removeWebhook(id)),
};
