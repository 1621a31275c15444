import type Database from 'libsql';
import { codeOf, messageOf, UserError } from '../../shared/errors';

export type Value = string | number | null;
type Bound = Value[] | Record<string, Value>;

/** Another connection's transactions are short, but its disk may have to spin up. */
const BUSY_MS = 20_000;
const MAX_STATEMENTS = 200;

export const isDamage = (error: unknown): boolean => /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error) ?? '');

/** One connection to an SQLite file. Every call waits for the disk, so the clock's thread has none during a show. */
export class Sqlite {
  private readonly statements = new Map<string, Database.Statement>();

  private constructor(private readonly database: Database.Database) {}

  /** Throws a UserError where SQLite cannot be loaded. */
  static async open(file: string): Promise<Sqlite> {
    const { default: Connection } = await import('libsql').catch((error: unknown) => {
      const [cause] = messageOf(error).split(/\r?\n/);
      throw new UserError(`SQLite could not be loaded on this system (${process.platform}, ${process.arch}): ${cause}`);
    });
    const database = new Connection(file);
    database.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
    return new Sqlite(database);
  }

  exec(script: string): void {
    this.database.exec(script);
  }

  run(sql: string, values: Bound = []): { changes: number; id: number } {
    const { changes, lastInsertRowid } = this.prepared(sql, () => this.database.prepare(sql)).run(values);
    return { changes, id: Number(lastInsertRowid) };
  }

  /** The rows cross as one blob of JSON: given a cell that is not UTF-8, libsql would abort the whole process. */
  all<Row>(select: string, values: Bound = []): Row[] {
    const statement = this.prepared(select, () => {
      const columns = this.database.prepare(select).columns();
      const pairs = columns.map(({ name }) => `'${name}', "${name}"`).join();
      return this.database
        .prepare(`SELECT CAST(json_group_array(json_object(${pairs})) AS BLOB) FROM (${select})`)
        .raw();
    });
    const [json] = statement.get(values) as [Uint8Array];
    return JSON.parse(Buffer.from(json).toString());
  }

  one<Row>(select: string, values: Bound = []): Row | undefined {
    return this.all<Row>(select, values)[0];
  }

  /** The first cell of the first row. */
  number(select: string, values: Bound = []): number {
    return Object.values(this.one<Record<string, number | null>>(select, values) ?? {})[0] ?? 0;
  }

  /** All of `work` is stored, or none. */
  together<Result>(work: () => Result): Result {
    this.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.exec('COMMIT');
      return result;
    } finally {
      // A full disk has rolled it back already.
      if (this.database.inTransaction) this.exec('ROLLBACK');
    }
  }

  close(): void {
    this.statements.clear();
    this.database.close();
  }

  private prepared(sql: string, prepare: () => Database.Statement): Database.Statement {
    if (this.statements.size > MAX_STATEMENTS) this.statements.clear();
    const statement = this.statements.get(sql) ?? prepare();
    this.statements.set(sql, statement);
    return statement;
  }
}
