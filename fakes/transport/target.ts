import type { Server } from 'net';

/* These types import nothing from Express, so that a project without it can use the kit's supertest. */

/** An app, a router, a server, or a bare `(req, res)` function. */
export type Target = ((...args: never[]) => unknown) | Server;

export interface ClientOptions {
  /** Properties to add to `req`, such as `user`. Default: none. */
  props?: Record<string, unknown>;
  /** The client's IP address, as in `req.ip`. Default: the loopback address. */
  ip?: string;
  /** Whether the app sees the connection as TLS, as in `req.secure`. Default: false, except on an HTTPS server. */
  secure?: boolean;
}
