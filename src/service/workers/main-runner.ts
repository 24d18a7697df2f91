import type { Request, Response } from 'express';
import { BODY, Body, bodyOf, compressionOf, tooLarge } from '../../../routes/support/body';
import type { Endpoint } from '../../../routes/support/operation';
import type { Runner } from '../../../routes/support/runner';
import { type BufferBudget, noRoom } from './buffer-budget';
import type { Pool } from './pool';
import { readChunks } from './read-chunks';
import { Relay } from './relay';

interface Parts {
  pool: Pool;
  budget: BufferBudget;
  maxBodyBytes: number;
  endpointOf(req: Request): Endpoint | undefined;
  /** Whether workers would give the answers that this process gives. */
  mayOffload(): boolean;
}

/** The runner of the service's own process. It keeps requests within the buffer budget, and owns the worker pool. */
export class MainRunner implements Runner {
  constructor(private readonly parts: Parts) {}

  async readBody(req: Request, res: Response): Promise<Body> {
    const { budget, maxBodyBytes } = this.parts;
    const declared = Number(req.headers['content-length'] ?? 0);
    if (declared > maxBodyBytes) throw tooLarge(maxBodyBytes);
    // An app that mounts this one may have read the body already.
    if (!req.readable) {
      const body = bodyOf(req);
      if (body.length > maxBodyBytes) throw tooLarge(maxBodyBytes);
      return body;
    }
    const compression = compressionOf(req);
    if (!budget.hasRoom(res, declared)) throw noRoom();
    // Bytes count as they come, so that merely announcing a body takes nothing from others.
    let received = 0;
    const chunks = await readChunks(req, (bytes) => {
      if ((received += bytes) > maxBodyBytes) throw tooLarge(maxBodyBytes);
      this.reserve(res, bytes);
    });
    return new Body(chunks, req.get('content-type'), compression, maxBodyBytes);
  }

  reserve(res: Response, bytes: number): void {
    if (!this.parts.budget.tryTake(res, bytes)) throw noRoom();
  }

  offload(req: Request & { [BODY]?: Body }, res: Response, cost: number): Promise<void> | undefined {
    const { pool, budget } = this.parts;
    if (!this.parts.mayOffload()) return undefined;
    const { prefix, path: route } = this.parts.endpointOf(req)!;
    const body = req[BODY];
    const bodyHeaders = body && { 'content-type': body.contentType, 'content-encoding': body.compression };
    const task = {
      // The body is needed for HEAD too, since middleware may change it and so its length.
      method: req.method === 'HEAD' ? 'GET' : req.method,
      path: prefix + req.path,
      route,
      cost,
      context: { headers: { ...textHeadersOf(req), ...bodyHeaders }, query: { ...req.query } },
      chunks: body?.chunks ?? [],
    };
    return new Relay(task, res, pool, budget).run();
  }
}

/** A host's middleware may have put anything among the headers, and not everything can cross a pipe. */
function textHeadersOf({ headers }: Request): Request['headers'] {
  const isText = (value: unknown) => [value].flat().every((part) => typeof part === 'string');
  return Object.fromEntries(Object.entries(headers).filter(([, value]) => isText(value)));
}
