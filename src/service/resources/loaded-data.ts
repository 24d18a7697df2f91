import type { AnyResource, DataSource, ResourceData } from './resource';

/** The data that the resources load, from the locations that the settings give. */
export class LoadedData {
  current: ResourceData;
  private readonly sources: DataSource<unknown>[];

  constructor(
    resources: readonly AnyResource[],
    private readonly locations: Record<string, string | undefined>,
  ) {
    const sources = resources.flatMap(({ data }) => data ?? []);
    this.sources = sources.filter(({ setting }) => locations[setting] !== undefined);
    this.current = this.load();
  }

  /** The names of the data sources, for the log. It is empty if there are none. */
  get name(): string {
    return this.sources.map(({ name }) => name).join(' and ');
  }

  /** Reloads every source. If one throws, all the old data is kept. */
  reload(): void {
    this.current = this.load();
  }

  private load(): ResourceData {
    const loaded = this.sources.map((source) => [
      source.setting,
      source.load(this.locations[source.setting]!),
    ]);
    return Object.fromEntries(loaded) as ResourceData;
  }
}
