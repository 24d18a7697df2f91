import { InvalidIniError } from '../errors';
import { INI_LIMITS } from '../limits';
import { endOfLine, Lines } from './lines';
import type { IniWarning, ParsedIni } from '../types';

interface Note {
  at: number;
  code: string;
  message: string;
}

/** Gathers errors and warnings by offset, and works out line numbers only for those it lists. */
export class Report {
  errorCount = 0;
  toleratesClashes = false;
  private warningCount = 0;
  private readonly errors: Note[] = [];
  readonly warnings: Note[] = [];

  constructor(
    private readonly text: string,
    private readonly keepsWarning?: (at: number, code: string) => boolean,
  ) {}

  error(at: number, message: string): void {
    this.errorCount++;
    if (this.errorCount <= INI_LIMITS.listedLines) this.errors.push({ at, code: '', message });
  }

  /** Reports an error, and returns the end of the line that the scanner had reached, to go on from. */
  skipLine(at: number, message: string, reached = at): number {
    this.error(at, message);
    return endOfLine(this.text, reached);
  }

  warn(at: number, code: string, message: string): void {
    if (this.keepsWarning?.(at, code) === false) return;
    this.warningCount++;
    if (this.warningCount <= INI_LIMITS.listedLines) this.warnings.push({ at, code, message });
  }

  /** Reports a clash of names, which is an error only when the result is JSON. */
  clash(at: number, message: string): void {
    if (!this.toleratesClashes) this.error(at, message);
  }

  skipInclude(at: number): void {
    this.warn(at, 'include_not_followed', 'Included files are never opened');
  }

  throwIfInvalid(): void {
    if (this.errorCount === 0) return;
    const errors = this.numbered(this.errors).map(({ line, message }) => ({ line, message }));
    const unlisted = this.errorCount - errors.length;
    let detail = `line ${errors[0].line}: ${errors[0].message}`;
    if (this.errorCount > 1) detail = `${this.errorCount} lines are invalid, starting with ${detail}`;
    if (unlisted > 0) detail += `. The first ${errors.length} are listed, and there are ${unlisted} more`;
    throw new InvalidIniError(detail, errors);
  }

  listWarnings(): Pick<ParsedIni, 'warnings' | 'moreWarnings'> {
    const moreWarnings = this.warningCount - this.warnings.length;
    return { warnings: this.numbered(this.warnings), ...(moreWarnings > 0 && { moreWarnings }) };
  }

  private numbered(notes: Note[]): IniWarning[] {
    const lines = new Lines(this.text);
    let line = 0;
    return notes
      .sort((a, b) => a.at - b.at)
      .map(({ at, code, message }) => {
        while ((line === 0 || lines.end < at) && lines.next()) line++;
        return { line: Math.max(1, line), code, message };
      });
  }
}
