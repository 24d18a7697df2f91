import { existsSync, readFileSync } from 'fs';
import { SourceMap, type SourceMapping, type SourceMapPayload } from 'module';
import { fileURLToPath, pathToFileURL } from 'url';
import type { CompiledAction, LogEntry } from './log';

/* Finds the line on which an action was written. It runs in the command, after the tests. */

export interface SourceLine {
  file: string;
  /** It starts at 1. */
  line: number;
}

/** The source line of each route's action, by the route's key. A line that is not certain is left out. */
export function sourceLinesOf(entries: LogEntry[]): Map<string, SourceLine> {
  const mapUrls = new Map(
    entries.flatMap((entry) => ('script' in entry ? [[entry.script, entry.sourceMapUrl]] : [])),
  );
  const lines = new Map<string, SourceLine>();
  for (const entry of entries) {
    if (!('compiled' in entry) || lines.has(entry.routeKey)) continue;
    try {
      const found = sourceLineOf(entry.compiled, mapUrls.get(entry.compiled.script));
      if (found) lines.set(entry.routeKey, found);
    } catch {
      // The file or its source map is gone or malformed, so the line is not known.
    }
  }
  return lines;
}

function sourceLineOf(action: CompiledAction, mapUrl: string | undefined): SourceLine | undefined {
  const fileUrl = pathToFileURL(action.file);
  if (mapUrl?.startsWith('data:')) return mapped(action, textOfDataUrl(mapUrl), fileUrl);
  // A loader may have changed the code. Then neither the file's lines nor a map beside it fit.
  if (!isAsOnDisk(action)) return undefined;
  if (mapUrl === undefined) return { file: action.file, line: action.line + 1 };
  const mapFile = new URL(mapUrl, fileUrl);
  return mapped(action, readFileSync(mapFile, 'utf8'), mapFile);
}

function isAsOnDisk({ file, line, text }: CompiledAction): boolean {
  const lines = readFileSync(file, 'utf8').split('\n').slice(line);
  const start = lines.join('\n').indexOf(text);
  return start >= 0 && start < lines[0].length;
}

function textOfDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64')
    ? Buffer.from(data, 'base64').toString()
    : decodeURIComponent(data);
}

function mapped({ line, column }: CompiledAction, mapText: string, base: URL): SourceLine | undefined {
  const payload = JSON.parse(mapText) as SourceMapPayload;
  const mapping = new SourceMap(payload).findEntry(line, column) as Partial<SourceMapping>;
  // The nearest mapping may belong to earlier code.
  if (mapping.generatedLine !== line || !mapping.originalSource) return undefined;
  const root = payload.sourceRoot ? payload.sourceRoot.replace(/\/?$/, '/') : '';
  const file = fileURLToPath(new URL(root + mapping.originalSource, base));
  return existsSync(file) ? { file, line: mapping.originalLine! + 1 } : undefined;
}
