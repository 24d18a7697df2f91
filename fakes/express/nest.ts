import { unwrapped } from '../inspect/callees';
import { type AnyFunction, declarationOf, scopesOf } from '../inspect/function';

/*
 * NestJS gives Express one function for a route, which runs the guards, the pipes and then the controller's
 * method. It also registers its middleware as routes.
 */

export function isNestFunction(handler: AnyFunction): boolean {
  return declarationOf(handler).file.includes('/@nestjs/core/');
}

/** The controller's method that a NestJS handler runs, or undefined if the handler is middleware. */
export function controllerMethodOf(handler: AnyFunction): AnyFunction | undefined {
  for (const { variables } of unwrapped(handler).filter(isNestFunction).flatMap(scopesOf)) {
    const { instance, callback, methodName } = variables;
    if (typeof instance !== 'object' || instance === null) continue;
    // A controller that is made for each request is known by its method's name.
    const method: unknown = typeof methodName === 'string' ? Reflect.get(instance, methodName) : callback;
    if (typeof method === 'function') return method as AnyFunction;
  }
  return undefined;
}
