import type { Response } from 'express';
import { byteLengthOf } from '../input/body';
import type { PageMaker } from '../output/pages';
import { plainRunner, type Runner } from '../operations/runner';
import { CURSOR } from './protocol';

// A new buffer for each page would keep the collector busy. This one costs nothing until it is used.
const scratch = new Uint8Array(2 ** 23);

/** The runner for one request in a worker. The main process reads the body and counts the response's bytes. */
export function workerRunner(cursor: unknown, loggerFor: Runner['loggerFor']): Runner {
  return {
    ...plainRunner,
    loggerFor,
    /** Sends one page in place of the whole list. The main process requests the next page separately. */
    sendPages(res: Response, pageAt: PageMaker) {
      const page = pageAt(cursor, scratch);
      if (page.next) res.setHeader(CURSOR, JSON.stringify(page.next));
      res.setHeader('Content-Length', byteLengthOf(page.chunks));
      for (const chunk of page.chunks) res.write(chunk);
      res.end();
    },
  };
}
