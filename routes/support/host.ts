import type { NextFunction, Request, Response } from 'express';

/** Part of a streamed answer. `next` is where the following piece starts, if there is one. */
export interface Piece<Place = unknown> {
  chunks: (string | Uint8Array)[];
  next?: Place;
}

/** `scratch` is memory that the piece may use, from a host that sends one piece before it makes another. */
export type PieceMaker<Place> = (place: Place, scratch?: Uint8Array) => Piece<Place>;

/** What runs the actions: the service's main thread, or one of its workers. In a unit test, nothing does. */
export interface Host {
  /** Reads the body, and goes on to the action. */
  admit(req: Request, res: Response, next: NextFunction): void;
  sendPieces<Place>(res: Response, start: Place, pieceAt: PieceMaker<Place>): void;
}

const HOST = Symbol('host');

type Hosted = Response & { [HOST]?: Host };

export function setHost(res: Hosted, host: Host): void {
  res[HOST] = host;
}

export function hostOf(res: Hosted): Host | undefined {
  return res[HOST];
}
