import type { Server } from 'net';

/* These types name nothing of Express, so that a project without it can use the kit's supertest. */

/** An app, a router, a server, or a bare `(req, res)` function. */
export type Target = ((...args: never[]) => unknown) | Server;

export interface ClientOptions {
  /** Extras to put on the request, such as `user`. */
  props?: Record<string, unknown>;
  /** The client's address: 127.0.0.1 unless given. */
  ip?: string;
  /** Whether the connection counts as TLS. */
  secure?: boolean;
}
