import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import * as z from 'zod';
import { UserError } from '../../shared/errors';
import { type Server, type ServerWithPassword, serverLabel } from '../../shared/server';
import { serverSchema } from '../../shared/server-schema';
import {
  DEFAULT_PREFERENCES,
  NEWCOMERS_PREFERENCES,
  type Preferences,
  preferencesSchema,
  type SettingsView,
} from '../../shared/settings';
import { type StoredFormat, VersionedFile } from './versioned-file';

const secretSchema = z.object({ protection: z.enum(['keyring', 'none']), value: z.string() });

const storedSchema = z.object({
  servers: z.array(
    z.object({
      id: z.string(),
      enabled: z.boolean(),
      backupFor: z.string().nullable().default(null),
      server: serverSchema,
      password: secretSchema,
    }),
  ),
  preferences: preferencesSchema.partial(),
});

export type Secret = z.infer<typeof secretSchema>;
type Stored = z.infer<typeof storedSchema>;

const FORMAT: StoredFormat<Stored> = { label: 'settings', version: 1, schema: storedSchema };

/** The system's keyring. Either call may wait for as long as it prompts the DJ. */
export interface Vault {
  /** Gives the password as it is where there is no keyring. */
  seal(password: string): Promise<Secret>;
  /** `null` if the keyring is locked or gone. The secret stays stored, for when it is back. */
  open(secret: Secret, server: Server): Promise<string | null>;
  /** Ends a sentence about a password in the keyring: why it cannot be had, and what to do. */
  remedy: string;
}

const lockedOut = (servers: Server[], { remedy }: Vault): string =>
  `The password for ${servers.map(serverLabel).join(' and ')} is in your system’s keyring, ${remedy}`;

/** The saved servers and preferences. */
export class Settings extends EventEmitter<{ change: []; outputs: [] }> {
  /** What the keyring has made of each secret that it was asked to open. */
  private readonly opened = new WeakMap<Secret, string | null>();
  private hasKeyring: boolean | null = null;
  private unlocking: Promise<void> | null = null;

  private constructor(
    private stored: Stored,
    private readonly file: VersionedFile<Stored>,
    private readonly vault: Vault,
  ) {
    super();
  }

  static async load(path: string, vault: Vault, warn: (text: string) => void): Promise<Settings> {
    const file = new VersionedFile(path, FORMAT, warn);
    return new Settings((await file.load()) ?? { servers: [], preferences: NEWCOMERS_PREFERENCES }, file, vault);
  }

  get preferences(): Preferences {
    return { ...DEFAULT_PREFERENCES, ...this.stored.preferences };
  }

  get view(): SettingsView {
    const servers = this.stored.servers.map(({ password, ...saved }) => {
      const isLocked = this.opened.get(password) === null;
      return {
        ...saved,
        hasPassword: password.value !== '' && !isLocked,
        isEncrypted: password.protection === 'keyring',
        isLocked,
      };
    });
    return { servers, preferences: this.preferences, hasKeyring: this.hasKeyring };
  }

  /** Those whose passwords are at hand. */
  get enabledServers(): { id: string; server: ServerWithPassword; backupFor: string | null }[] {
    return this.stored.servers.flatMap(({ id, enabled, server, backupFor, password: secret }) => {
      const password = this.textOf(secret);
      return enabled && password !== null ? { id, backupFor, server: { ...server, password } } : [];
    });
  }

  /** Why some enabled servers are not among those, if any are not. */
  get lockedOut(): string | null {
    const locked = this.stored.servers.filter(({ enabled, password }) => enabled && this.textOf(password) === null);
    return locked.length > 0
      ? lockedOut(
          locked.map(({ server }) => server),
          this.vault,
        )
      : null;
  }

  /** Opens the stored passwords, and encrypts any that were saved without a keyring. Nothing before this touches it. */
  unlock(): Promise<void> {
    this.unlocking ??= this.consultKeyring().finally(() => {
      this.unlocking = null;
    });
    return this.unlocking;
  }

  /** Throws a UserError if the keyring will not give it. */
  async passwordOf(id: string | null): Promise<string> {
    const saved = this.stored.servers.find((each) => each.id === id);
    if (!saved) return '';
    if (this.textOf(saved.password) === null) await this.unlock();
    const password = this.textOf(saved.password);
    if (password === null) throw new UserError(lockedOut([saved.server], this.vault));
    return password;
  }

  /** Adds a server if `id` is `null`. Without a `password`, the stored one stays. */
  async saveServer(
    id: string | null,
    server: Server,
    password: string | undefined,
    backupFor: string | null = null,
    ticksNew = true,
  ): Promise<void> {
    const secret = await this.seal(password ?? '');
    const { servers } = this.stored;
    const isPrimary = servers.some((saved) => saved.id === backupFor && saved.id !== id && !saved.backupFor);
    if (backupFor && (!isPrimary || servers.some((saved) => id && saved.backupFor === id))) {
      throw new UserError('A backup stands in for a server that is not a backup itself.');
    }
    const old = servers.find((saved) => saved.id === id);
    const saved = {
      id: old?.id ?? randomUUID(),
      enabled: old?.enabled ?? ticksNew,
      backupFor,
      server,
      password: old && password === undefined ? old.password : secret,
    };
    this.change({ servers: old ? servers.map((each) => (each === old ? saved : each)) : [...servers, saved] });
  }

  removeServer(id: string): void {
    const others = this.stored.servers.filter((saved) => saved.id !== id);
    this.change({ servers: others.map((saved) => (saved.backupFor === id ? { ...saved, backupFor: null } : saved)) });
  }

  enableServer(id: string, enabled: boolean): void {
    this.change({ servers: this.stored.servers.map((saved) => (saved.id === id ? { ...saved, enabled } : saved)) });
  }

  setPreferences(preferences: Partial<Preferences>): void {
    this.change({ preferences: { ...this.stored.preferences, ...preferences } });
  }

  flush(): Promise<void> {
    return this.file.flush();
  }

  private textOf(secret: Secret): string | null {
    return secret.protection === 'none' ? secret.value : (this.opened.get(secret) ?? null);
  }

  private async seal(password: string): Promise<Secret> {
    const secret = await this.vault.seal(password);
    this.opened.set(secret, password);
    return secret;
  }

  private async consultKeyring(): Promise<void> {
    this.hasKeyring = (await this.vault.seal('Is there one?')).protection === 'keyring';
    const sealed = new Map<Secret, Secret>();
    for (const { password, server } of this.stored.servers) {
      if (this.textOf(password) === null) this.opened.set(password, await this.vault.open(password, server));
      if (password.protection === 'none' && password.value && this.hasKeyring)
        sealed.set(password, await this.seal(password.value));
    }
    if (sealed.size === 0) return void this.emit('change');
    this.change({
      servers: this.stored.servers.map((saved) => ({
        ...saved,
        password: sealed.get(saved.password) ?? saved.password,
      })),
    });
  }

  private change(change: Partial<Stored>): void {
    const { checksAir } = this.preferences;
    this.stored = { ...this.stored, ...change };
    this.file.save(() => this.stored);
    this.emit('change');
    if (change.servers || checksAir !== this.preferences.checksAir) this.emit('outputs');
  }
}
