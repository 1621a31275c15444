import fs from 'node:fs/promises';
import { codeOf, UserError } from '../../shared/errors';
import { serverLabel } from '../../shared/server';
import { passwordSchema } from '../../shared/server-schema';
import { readingsOf } from '../codecs/text/readings';
import type { Vault } from '../storage/settings';
import { checked } from './server-option';

const MAX_FILE_BYTES = 65_536;

async function linesIn(file: string): Promise<string[]> {
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of (await fs.open(file)).createReadStream({ end: MAX_FILE_BYTES })) chunks.push(chunk);
  } catch (error) {
    throw new UserError(`The password file could not be read (${codeOf(error)}).`);
  }
  const bytes = Buffer.concat(chunks);
  if (bytes.length > MAX_FILE_BYTES) throw new UserError('The password file is over 64 KB.');
  const [reading] = readingsOf(bytes, '');
  const lines = (reading?.() ?? '').split(/[\r\n]+/).filter((line) => line.trim());
  if (lines.length === 0) throw new UserError('The password file is empty.');
  return lines;
}

/** Stands in for the keyring, which only the window can open. What it is given is never stored. */
export async function givenPasswords(file: string | undefined): Promise<Vault> {
  const lines = file ? await linesIn(file) : [];
  const isForOne = (line: string): boolean => /^\S+:\d+(\/.*| #\d+)? = /.test(line);
  const forAny = lines.find((line) => !isForOne(line)) ?? process.env.SKYWAVE_PASSWORD;
  return {
    seal: async (password) => ({ protection: 'none', value: password }),
    async open(_secret, server) {
      const start = `${serverLabel(server)} = `;
      const password = lines.find((line) => line.startsWith(start))?.slice(start.length) ?? forAny;
      return password ? checked(passwordSchema, password) : null;
    },
    remedy: 'which only the Skywave window can open. Give it in SKYWAVE_PASSWORD, or with --password-file.',
  };
}
