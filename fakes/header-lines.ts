import { type IncomingHttpHeaders, IncomingMessage } from 'node:http';

/** The methods that Node's HTTP parser calls, so that repeated headers are joined by Node's own rules. */
interface ParserTarget {
  _addHeaderLines(namesAndValues: string[], count: number): void;
  _addHeaderLine(this: object, name: string, value: string, headers: IncomingHttpHeaders): void;
}

const parserTarget = IncomingMessage.prototype as unknown as ParserTarget;

export function setHeaderLines(req: IncomingMessage, namesAndValues: string[]): void {
  parserTarget._addHeaderLines.call(req, namesAndValues, namesAndValues.length);
}

/** Reads lines of the form `Name: value`. */
export function headersOf(lines: string[]): IncomingHttpHeaders {
  const headers: IncomingHttpHeaders = {};
  for (const line of lines) {
    const colon = line.indexOf(':');
    parserTarget._addHeaderLine.call({}, line.slice(0, colon), line.slice(colon + 1).trim(), headers);
  }
  return headers;
}
