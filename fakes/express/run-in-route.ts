import type { NextFunction, Request, Response } from 'express';
import { currentExpress } from './current';
import type { Action, Route } from './route-table';

/** Runs handlers in Express's own Route, so that `next('route')`, throws and rejections act as they really do. */
export function runInRoute(
  handlers: Action[],
  original: Route | undefined,
  req: Request,
  res: Response,
  done: NextFunction,
): void {
  type RouteClass = new (path: string) => { all(handlers: Action[]): { dispatch: Action } };
  // The route that the handlers were looked up in may come from another copy of Express than the kit's.
  const RouteClass = (original?.constructor ?? Reflect.get(currentExpress(), 'Route')) as RouteClass;
  new RouteClass(req.path).all(handlers).dispatch(req, res, done);
}
