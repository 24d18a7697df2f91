import type { IncomingMessage, ServerResponse } from 'http';
import { watchRequest } from '../watch/watch';
import type { Watcher } from '../watch/watcher';

type Props = Record<string, unknown>;

/** Props are defined instead of assigned, because some names are getters on Express's prototype. */
export function putProps(req: IncomingMessage, res: ServerResponse, props: Props | undefined): void {
  const descriptors = Object.getOwnPropertyDescriptors(props ?? {});
  Object.defineProperties(req, descriptors);
  if (Object.keys(descriptors).length > 0) watchRequest(req, res, new PropKeeper(req, props!));
}

/**
 * Middleware such as cookie-session replaces a prop with a getter and a setter. This watcher then passes the
 * prop's value to that setter. If middleware assigns to a prop, it means to change it, so the new value stays.
 */
class PropKeeper implements Watcher {
  /** The getter that each prop had when it was last seen. */
  private readonly getters = new Map<string, unknown>();

  constructor(
    private readonly req: IncomingMessage,
    private readonly props: Props,
  ) {
    for (const name of Object.keys(props)) this.getters.set(name, accessorsOf(req, name).get);
  }

  onHandler(): void {
    this.restore();
  }

  onNext(): void {
    this.restore();
  }

  private restore(): void {
    const { req, props, getters } = this;
    for (const [name, known] of getters) {
      const { get, set } = accessorsOf(req, name);
      if (!get || get === known) continue;
      getters.set(name, get);
      if (set) Reflect.set(req, name, props[name]);
      else if (Reflect.get(req, name) !== props[name])
        process.emitWarning(
          `props.${name} is lost: middleware has made req.${name} a getter with no setter.`,
        );
    }
  }
}

function accessorsOf(req: IncomingMessage, name: string): { get?: unknown; set?: unknown } {
  return Object.getOwnPropertyDescriptor(req, name) ?? {};
}
