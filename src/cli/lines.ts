import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { decodeText } from '../common/encoding';
import { InvalidInputError } from '../errors';

export const LONGEST_LINE = 2 ** 26;

/** A line that cannot be read. `text` is as much of it as is known. */
export interface BadLine {
  text: string;
  error: InvalidInputError;
}

/**
 * Yields the lines of each chunk as it arrives. Node's readline reads only UTF-8, but PowerShell writes redirected
 * text as UTF-16.
 */
export async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<(string | BadLine)[]> {
  let utf16: TextDecoder | undefined;
  let isFirstChunk = true;
  let unfinished = '';
  let followsCr = false;
  // UTF-8 is split first and decoded after, so that bad bytes spoil only their own line.
  const finish = (line: string) => {
    if (line.length > LONGEST_LINE)
      return {
        text: '',
        error: new InvalidInputError(`the line is past the limit of ${LONGEST_LINE} characters`),
      };
    if (utf16 || !/[\x80-\xff]/.test(line)) return line;
    const bytes = Buffer.from(line, 'latin1');
    if (isUtf8(bytes)) return bytes.toString().replace(/^\ufeff/, '');
    return {
      text: line,
      error: new InvalidInputError('the line is not valid UTF-8: save the file as UTF-8'),
    };
  };
  for await (const chunk of chunks) {
    if (isFirstChunk) utf16 = utf16DecoderFor(chunk);
    isFirstChunk = false;
    const text: string = utf16 ? utf16.decode(chunk, { stream: true }) : chunk.toString('latin1');
    // A CRLF may be split across two chunks.
    const start = followsCr && text[0] === '\n' ? 1 : 0;
    const lines = text.slice(start).split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    followsCr = text.endsWith('\r');
    lines[0] = unfinished.length > LONGEST_LINE ? unfinished : unfinished + lines[0];
    unfinished = lines.pop()!;
    // Only the first line may have begun in an earlier chunk.
    const isPlain = utf16 || isAscii(chunk);
    yield lines.map((line, i) => (isPlain && i > 0 ? line : finish(line)));
  }
  if (unfinished) yield [finish(unfinished)];
}

function utf16DecoderFor(start: Buffer): TextDecoder | undefined {
  const { encoding } = decodeText(start);
  return encoding === 'utf-8' ? undefined : new TextDecoder(encoding);
}
