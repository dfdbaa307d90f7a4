import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  Emitter,
} from 'vscode-languageserver';

/** The `cfg.` settings. */
export interface SettingValues {
  /** By diagnostic code, as the user wrote it. */
  readonly severity: Readonly<Record<string, string>>;
  readonly maxProblemsPerCode: number;
  readonly exactSentences: boolean;
}

/** Follows the settings of clients that answer requests for them and of clients that only send them. */
export class Settings {
  current = withDefaults(undefined);
  /** Settles once the first values have come. */
  ready: Promise<void> = Promise.resolve();
  private readonly changed = new Emitter<void>();
  readonly onChange = this.changed.event;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
  ) {
    connection.onDidChangeConfiguration(({ settings }: { settings?: { cfg?: unknown } | null }) => {
      void this.refresh(settings?.cfg);
    });
  }

  /** A client takes requests only after it has said `initialized`. */
  start(): void {
    if (this.client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      // A client that refuses still gives its settings at the start, and may send changes unasked.
      this.connection.client
        .register(DidChangeConfigurationNotification.type, { section: 'cfg' })
        .catch(() => {});
    }
    this.ready = this.refresh(undefined);
  }

  private async refresh(sent: unknown): Promise<void> {
    const asked: unknown = this.client.workspace?.configuration
      ? await this.connection.workspace.getConfiguration('cfg').catch(() => undefined)
      : undefined;
    const values = withDefaults(asked ?? sent);
    if (JSON.stringify(values) === JSON.stringify(this.current)) return;
    this.current = values;
    this.changed.fire();
  }
}

function withDefaults(section: unknown): SettingValues {
  const { severity, maxProblemsPerCode: cap, exactSentences } = (section ?? {}) as Partial<SettingValues>;
  return {
    severity: severity ?? {},
    maxProblemsPerCode: typeof cap === 'number' && cap >= 1 ? Math.floor(cap) : 100,
    exactSentences: exactSentences === true,
  };
}
