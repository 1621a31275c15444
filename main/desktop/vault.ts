import { safeStorage } from 'electron';
import type { Vault } from '../storage/settings';

/** Electron 41 has only the calls that hold the whole process up while the keyring asks for its password. */
const canWait = 'encryptStringAsync' in safeStorage;

const encrypt = async (text: string): Promise<Buffer> =>
  canWait ? safeStorage.encryptStringAsync(text) : safeStorage.encryptString(text);

const decrypt = async (bytes: Buffer): Promise<string> =>
  canWait ? (await safeStorage.decryptStringAsync(bytes)).result : safeStorage.decryptString(bytes);

/** On Linux without a keyring, Chromium "encrypts" with a key that is in its source code, and marks the result so. */
const isPretence = (bytes: Buffer): boolean => process.platform === 'linux' && bytes.toString('latin1', 0, 3) === 'v10';

/** Usable once the app is ready. */
export const systemVault: Vault = {
  async seal(password) {
    const bytes = password ? await encrypt(password).catch(() => null) : null;
    return bytes && !isPretence(bytes)
      ? { protection: 'keyring', value: bytes.toString('base64') }
      : { protection: 'none', value: password };
  },
  open: ({ value }) => decrypt(Buffer.from(value, 'base64')).catch(() => null),
  remedy: 'which is locked or missing. Unlock it and start Skywave again, or edit the server and enter the password.',
};
