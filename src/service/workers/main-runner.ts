import type { NextFunction, Request, Response } from 'express';
import type { Logger } from 'pino';
import { BODY, Body, bodyOf, compressionOf, lengthOf, tooLarge } from '../input/body';
import { REQUEST_ID } from '../monitoring/request-log';
import { type Endpoint, endpointFor } from '../operations/endpoints';
import { type PageMaker, streamPages } from '../output/pages';
import type { Runner } from '../operations/runner';
import { type BufferBudget, Lease, noRoom } from './buffer-budget';
import { packContext } from './context';
import type { Pool } from './pool';
import { readChunks } from './read-chunks';
import { Relay } from './relay';
import { onResponseEnd } from './response-end';

interface Parts {
  pool: Pool;
  budget: BufferBudget;
  maxBodyBytes: number;
  endpoints: Endpoint[];
  copiesLocals: boolean;
  logger: Logger;
  /** Whether workers would give the answers that this process gives. */
  mayOffload(): boolean;
}

/** The runner of the service's own process. It keeps requests within the buffer budget, and has the workers. */
export class MainRunner implements Runner {
  // Every request passes through here. A Map's outgrown tables would keep finished responses alive until a
  // full collection, which costs a third of the rate of small requests.
  private readonly leases = new WeakMap<Response, Lease>();

  constructor(private readonly parts: Parts) {}

  async readBody(req: Request, res: Response): Promise<Body> {
    const { maxBodyBytes } = this.parts;
    const declared = Number(req.headers['content-length'] ?? 0);
    if (declared > maxBodyBytes) throw tooLarge(maxBodyBytes);
    // An app that mounts this one may have read the body already.
    if (!req.readable) {
      const body = bodyOf(req);
      if (body.length > maxBodyBytes) throw tooLarge(maxBodyBytes);
      return body;
    }
    const compression = compressionOf(req);
    if (!this.leaseOf(res).canGrow(declared)) throw noRoom();
    // Bytes count as they come, so that merely announcing a body takes nothing from others.
    let received = 0;
    const chunks = await readChunks(req, (bytes) => {
      received += bytes;
      if (received > maxBodyBytes) throw tooLarge(maxBodyBytes);
      this.reserve(res, bytes);
    });
    return new Body(chunks, req.get('content-type'), compression, maxBodyBytes);
  }

  async runHeavyAction(req: Request & { [BODY]?: Body }, res: Response, next: NextFunction, cost: number) {
    const { pool, endpoints, copiesLocals } = this.parts;
    if (!this.parts.mayOffload()) return next();
    const endpoint = endpointFor(endpoints, req);
    if (!endpoint?.heavyAction)
      throw new TypeError(
        'offload must stand on a route whose router is mounted with use(), before the app starts',
      );

    const context = packContext(endpoints.indexOf(endpoint), req, res, copiesLocals);
    this.reserve(res, context.length);
    const task = { cost, context, body: req[BODY]?.chunks ?? [] };
    await new Relay(task, res, pool, this.leaseOf(res)).run(next);
  }

  reserve(res: Response, bytes: number): void {
    if (!this.leaseOf(res).grow(bytes)) throw noRoom();
  }

  sendPages(res: Response, pageAt: PageMaker): Promise<void> {
    const first = pageAt();
    // Only one page is held at a time, so the first page's size is reserved for the whole stream.
    this.reserve(res, lengthOf(first.chunks));
    return streamPages(res, first, pageAt);
  }

  loggerFor(res: Response): Logger {
    return this.parts.logger.child({ requestId: res.get(REQUEST_ID) });
  }

  private leaseOf(res: Response): Lease {
    const known = this.leases.get(res);
    if (known) return known;
    const lease = new Lease(this.parts.budget);
    this.leases.set(res, lease);
    onResponseEnd(res, () => lease.end());
    return lease;
  }
}
