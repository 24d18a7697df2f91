const TITLE_WORDS = 5;

/** A behaviour: pure code that knows nothing of HTTP. */
export class Notes {
  /** The first few words of the first line. */
  static titleOf(text: string): string {
    const [firstLine] = text.trim().split('\n');
    return firstLine.trim().split(/\s+/, TITLE_WORDS).join(' ');
  }
}
