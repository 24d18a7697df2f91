import type { NextFunction, Request, Response } from 'express';
import type { Logger } from 'pino';
import { BODY, Body, bodyOf, bodyTooLarge, byteLengthOf, compressionOf } from '../input/body';
import { exposeBody } from '../input/req-body';
import type { Schema } from '../input/schema';
import { checkResponse } from '../output/check-response';
import { REQUEST_ID } from '../monitoring/request-log';
import { type Endpoint, endpointFor, endpointIdOf } from '../operations/endpoints';
import { type PageMaker, streamPages } from '../output/pages';
import type { Runner } from '../operations/runner';
import { type BufferBudget, Lease, noRoom } from './buffer-budget';
import { packContext, propertiesLeftOut } from './context';
import type { Pool } from './pool';
import { readChunks } from './read-chunks';
import { Relay } from './relay';
import { onResponseEnd } from './response-end';

interface Parts {
  pool: Pool;
  budget: BufferBudget;
  maxBodyBytes: number;
  endpoints: Endpoint[];
  isSelfContained: boolean;
  checkResponses: boolean;
  logger: Logger;
  /** Whether a worker would send the same response as this process. */
  mayOffload(): boolean;
}

/** The main process's runner. It keeps requests within the buffer budget, and sends heavy actions to the workers. */
export class MainRunner implements Runner {
  // This is a WeakMap because every request passes through it. The old tables that a Map leaves as it resizes would
  // keep finished responses alive until a full collection, which cuts small requests' throughput by a third.
  private readonly leases = new WeakMap<Response, Lease>();
  private readonly warned = new Set<string>();

  constructor(private readonly parts: Parts) {}

  async readBody(req: Request, res: Response): Promise<void> {
    const { maxBodyBytes, isSelfContained } = this.parts;
    const declared = Number(req.headers['content-length'] ?? 0);
    if (declared > maxBodyBytes) throw bodyTooLarge(maxBodyBytes);
    // A body parser, or an app that mounts this one, may have read the body already.
    const isUnread = req.readable;
    const body = isUnread ? await this.receiveBody(req, res, declared) : bodyOf(req);
    if (!isUnread && body.length > maxBodyBytes) throw bodyTooLarge(maxBodyBytes);
    Object.assign(req, { [BODY]: body });
    if (isUnread && !isSelfContained) exposeBody(req, body);
  }

  private async receiveBody(req: Request, res: Response, declared: number): Promise<Body> {
    const { maxBodyBytes } = this.parts;
    const compression = compressionOf(req);
    if (!this.leaseOf(res).canGrow(declared)) throw noRoom();
    // Bytes are counted as they arrive, so that a Content-Length header alone takes no memory from other requests.
    let received = 0;
    const chunks = await readChunks(req, (bytes) => {
      received += bytes;
      if (received > maxBodyBytes) throw bodyTooLarge(maxBodyBytes);
      this.reserve(res, bytes);
    });
    return new Body(chunks, req.get('content-type'), compression, maxBodyBytes);
  }

  expectResponse(req: Request, res: Response, schema: Schema): void {
    if (this.parts.checkResponses) checkResponse(req, res, schema);
  }

  /** Warns about properties that an action could not read in a worker, because tests seldom reach one. */
  expectWorker(req: Request, res: Response): void {
    const { checkResponses, isSelfContained, endpoints, logger } = this.parts;
    if (!checkResponses || isSelfContained) return;
    const route = endpointFor(endpoints, req)?.path;
    for (const property of propertiesLeftOut(req, res)) {
      const warning = `${property} is not plain data: if the action reads it, it will fail in a worker`;
      if (!this.warned.has(`${route} ${property}`)) logger.warn({ route }, warning);
      this.warned.add(`${route} ${property}`);
    }
  }

  async runHeavyAction(req: Request & { [BODY]?: Body }, res: Response, next: NextFunction, cost: number) {
    const { pool, endpoints, isSelfContained } = this.parts;
    if (!this.parts.mayOffload()) return next();
    const endpoint = endpointFor(endpoints, req);
    if (!endpoint?.heavyAction)
      throw new TypeError(
        'offload must stand on a route whose router is mounted with use(), before the app starts',
      );

    const context = packContext(endpointIdOf(endpoint, endpoints), req, res, !isSelfContained);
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
    this.reserve(res, byteLengthOf(first.chunks));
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
