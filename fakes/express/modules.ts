/* Where Express keeps its code. Express 4 has its own router, and Express 5 uses the package `router`. */

export const ROUTING_PACKAGE = /[\\/]node_modules[\\/](?:express|router)[\w.-]*[\\/]/;

export const ROUTE_CLASS_FILE =
  /[\\/]node_modules[\\/](?:router[\w.-]*[\\/]lib|express[\w.-]*[\\/]lib[\\/]router)[\\/]route\.js$/;

/** The prototype of Route, if these are the exports of a module that defines that class. */
export function routePrototypeOf(exports: unknown): object | undefined {
  const { prototype } = Object(exports) as { prototype?: object };
  return prototype && 'dispatch' in prototype ? prototype : undefined;
}

/** Cuts a stack trace where Express called the app's function. Below that it is the same for every error. */
export function withoutExpressFrames(stack: string): string {
  return stack.replace(/\n +at .*router[\\/](?:lib[\\/])?layer\.js[^]*/, '');
}
