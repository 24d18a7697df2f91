import type { Response } from 'express';
import { lengthOf } from '../input/body';
import type { PageMaker } from '../output/pages';
import { plainRunner, type Runner } from '../operations/runner';
import { CURSOR } from './protocol';

// A new buffer for each page would keep the collector busy. This one costs nothing until it is used.
const scratch = new Uint8Array(2 ** 23);

/** The runner of one request in a worker. The service has read the body, and it counts the answer's bytes. */
export function workerRunner(cursor: unknown, loggerFor: Runner['loggerFor']): Runner {
  return {
    ...plainRunner,
    loggerFor,
    /** Sends one page in place of the whole list. The service asks again for the next. */
    sendPages(res: Response, pageAt: PageMaker) {
      const page = pageAt(cursor, scratch);
      if (page.next) res.setHeader(CURSOR, JSON.stringify(page.next));
      res.setHeader('Content-Length', lengthOf(page.chunks));
      for (const chunk of page.chunks) res.write(chunk);
      res.end();
    },
  };
}
