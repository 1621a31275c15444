export interface ConsoleClient {
  changed(): void;
  warn(text: string): void;
  /** For what the DJ must see at once. */
  fail(text: string): void;
}
