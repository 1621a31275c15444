import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import * as z from 'zod';
import { UserError } from '../../shared/errors';
import type { Server, ServerWithPassword } from '../../shared/server';
import { serverSchema } from '../../shared/server-schema';
import { DEFAULT_PREFERENCES, type Preferences, preferencesSchema, type SettingsView } from '../../shared/settings';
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

export interface Vault {
  readonly hasKeyring: boolean;
  seal(password: string): Secret;
  /** `null` if the keyring is locked or gone. The secret stays stored, for when it is back. */
  open(secret: Secret): string | null;
}

/** The saved servers and preferences. */
export class Settings extends EventEmitter<{ change: []; outputs: [] }> {
  private constructor(
    private stored: Stored,
    private readonly file: VersionedFile<Stored>,
    private readonly vault: Vault,
  ) {
    super();
  }

  static async load(path: string, vault: Vault, warn: (text: string) => void): Promise<Settings> {
    const file = new VersionedFile(path, FORMAT, warn);
    return new Settings((await file.load()) ?? { servers: [], preferences: {} }, file, vault);
  }

  get preferences(): Preferences {
    return { ...DEFAULT_PREFERENCES, ...this.stored.preferences };
  }

  get view(): SettingsView {
    const servers = this.stored.servers.map(({ password, ...saved }) => ({
      ...saved,
      hasPassword: Boolean(this.vault.open(password)),
    }));
    return { servers, preferences: this.preferences, hasKeyring: this.vault.hasKeyring };
  }

  get enabledServers(): { id: string; server: ServerWithPassword; backupFor: string | null }[] {
    return this.stored.servers
      .filter(({ enabled }) => enabled)
      .map(({ id, server, backupFor }) => ({ id, backupFor, server: { ...server, password: this.passwordOf(id) } }));
  }

  passwordOf(id: string | null): string {
    const saved = this.stored.servers.find((each) => each.id === id);
    return (saved && this.vault.open(saved.password)) ?? '';
  }

  /** Adds a server if `id` is `null`. Without a `password`, the stored one stays. */
  saveServer(id: string | null, server: Server, password: string | undefined, backupFor: string | null = null): void {
    const { servers } = this.stored;
    const isPrimary = servers.some((saved) => saved.id === backupFor && saved.id !== id && !saved.backupFor);
    if (backupFor && (!isPrimary || servers.some((saved) => id && saved.backupFor === id))) {
      throw new UserError('A backup stands in for a server that is not a backup itself.');
    }
    const old = servers.find((saved) => saved.id === id);
    const saved = {
      id: old?.id ?? randomUUID(),
      enabled: old?.enabled ?? true,
      backupFor,
      server,
      password: old && password === undefined ? old.password : this.vault.seal(password ?? ''),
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

  private change(change: Partial<Stored>): void {
    const { checksAir } = this.preferences;
    this.stored = { ...this.stored, ...change };
    this.file.save(() => this.stored);
    this.emit('change');
    if (change.servers || checksAir !== this.preferences.checksAir) this.emit('outputs');
  }
}
