import type { Server } from 'http';
import { Server as NetServer } from 'net';
import type supertest from 'supertest';
import { explainFailure } from './explaining/report';
import { watchRequest } from './watch/watch';
import { findInProject, loadUnmocked, missingPackage } from './project';
import { withMemoryPort } from './transport/memory-port';
import { sendTo, type SupertestRequest, canConnectInMemory } from './transport/superagent';
import type { ClientOptions, Target } from './transport/target';
import { testServerOf } from './transport/test-server';
import { localsOf, AppActivity } from './watch/app-activity';

declare module 'supertest' {
  interface Test {
    /**
     * Adds properties such as `user` to this request's `req`. Only the kit's supertest has this method.
     * @throws TypeError if the target is not an app or an HTTP/1 server in this process.
     */
    props(props: Record<string, unknown>): this;
    then<Fulfilled = SeenResponse, Rejected = never>(
      onFulfilled?: ((response: SeenResponse) => Fulfilled | PromiseLike<Fulfilled>) | null,
      // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in a Promise
      onRejected?: ((reason: any) => Rejected | PromiseLike<Rejected>) | null,
    ): Promise<Fulfilled | Rejected>;
  }
}

/** supertest's response, with members that the kit's supertest adds for an app in this process. */
interface SeenResponse extends supertest.Response {
  /** The first error that the app threw or passed to `next`. */
  thrown?: unknown;
  /** A copy of `res.locals` as it was when the response ended. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as `body` is, so that tests can reach into it
  locals?: any;
  /** The arguments of the last `res.render`. */
  rendered?: { view: string; options: Record<string, supertest.Response['body']> };
}

type Options = Parameters<typeof supertest.agent>[1] & ClientOptions;
type Addressable = Target | string | { address(): unknown };
type Callback = (error: Error | null, response?: supertest.Response) => void;
type Test = supertest.Test & { assert(error: unknown, response: unknown, callback?: Callback): void };

// supertest is loaded by its file's path, because a test runner may map the package's name to this kit.
const realPath = findInProject('supertest/index.js');
if (!realPath) throw missingPackage('supertest');
const real = loadUnmocked(realPath) as typeof supertest;

/** The server behind a target, if it is in this process and speaks HTTP/1. */
function serverOf(target: Addressable | undefined, options: Options): Server | undefined {
  if (options.http2) return undefined;
  if (target instanceof NetServer) return target as Server;
  // Each call gets a server of its own, as it does with supertest.
  return typeof target === 'function' ? testServerOf(target).createOwnServer!() : undefined;
}

/** Returns the target to pass to the real supertest, and a plugin to apply to each request that it creates. */
function prepare(target: Addressable | undefined, options: Options) {
  const server = serverOf(target, options);
  const needServer = (what: string) => {
    if (!server)
      throw new TypeError(`${what} needs an app or an HTTP/1 server of this process as the target`);
  };
  for (const name of ['props', 'ip', 'secure'] as const) if (options[name]) needServer(name);

  const plugin = (started: supertest.Test) => {
    const test = started as Test;
    const own = { ...options, props: { ...options.props } };
    const activity = new AppActivity();
    const addProps: Test['props'] = (props) => {
      needServer('props');
      Object.assign(own.props, props);
      return test;
    };
    test.props = addProps;
    if (server) {
      sendTo(server, test as unknown as SupertestRequest, own, (req, res) => {
        activity.res = res;
        watchRequest(req, res, activity);
      });
    }
    return reporting(test, activity);
  };
  const given = server && canConnectInMemory(server) ? withMemoryPort(server) : (server ?? target);
  return { given: given as Server, plugin };
}

/** Adds what the app did to the response, and to the error of a failed expectation. */
function reporting(test: Test, activity: AppActivity): Test {
  const assert = test.assert.bind(test);
  const assertAndReport: Test['assert'] = (networkError, received, callback) => {
    if (received) addActivity(received, activity);
    assert(networkError, received, (error, response) => {
      if (error)
        explainFailure(error, { method: test.method, url: test.url, response, appErrors: activity.errors });
      callback?.call(test, error, response);
    });
  };
  test.assert = assertAndReport;
  return test;
}

/** The added members are not enumerable, so that snapshots of the response do not change. */
function addActivity(response: object, { errors, res, rendered }: AppActivity): void {
  const members = { thrown: errors[0], locals: localsOf(res), rendered };
  for (const [name, value] of Object.entries(members))
    Object.defineProperty(response, name, { value, writable: true, configurable: true });
}

function start(target: Addressable, options: Options = {}): ReturnType<typeof supertest> {
  const { given, plugin } = prepare(target, options);
  const starters = real(given, options);
  const byMethod = starters as unknown as Record<string, (url: string) => supertest.Test>;
  for (const method in byMethod) {
    const starter = byMethod[method];
    const startWithPlugin = (url: string) => plugin(starter(url));
    byMethod[method] = startWithPlugin;
  }
  return starters;
}

function agent(target?: Addressable, options: Options = {}): ReturnType<typeof supertest.agent> {
  const { given, plugin } = prepare(target, options);
  const started = real.agent(given, options).use(plugin);
  if (options.secure) sendSecureCookies(started as unknown as CookieKeeper);
  return started;
}
agent.prototype = real.agent.prototype as object;

interface CookieKeeper {
  _attachCookies(test: { url: string; cookies?: string }): void;
}

/** An agent chooses cookies by the URL's scheme, which stays `http:` even with the option `secure`. */
function sendSecureCookies(keeper: CookieKeeper): void {
  const attachCookies = keeper._attachCookies.bind(keeper);
  keeper._attachCookies = (test) => {
    const overTls: typeof test = {
      url: test.url.replace(/^http:(?=\/\/(?:127\.0\.0\.1|\[::1\]))/, 'https:'),
    };
    attachCookies(overTls);
    test.cookies = overTls.cookies;
  };
}

type Agent = typeof supertest.agent & {
  (target?: Addressable, options?: Options): ReturnType<typeof supertest.agent>;
};

/**
 * Your project's own supertest, over in-memory connections instead of a port. The target is an app, a router, a
 * server, a `(req, res)` function or a URL. A server that is listening, uses TLS or has `maxConnections` gets a
 * real socket. The options are supertest's, and also `props`, `ip` and `secure`.
 * @throws TypeError if `props`, `ip` or `secure` is used with `http2`, or with a target such as a URL that is
 * not an app or a server in this process. Loading the module throws if supertest is not installed.
 * @example await request(app).get('/users').props({ user }).expect(200);
 */
const request: {
  /** Like `request`, but keeps cookies between requests. With `secure`, it also sends `Secure` cookies back. */
  agent: Agent;
} & typeof start &
  typeof supertest = Object.assign(start, real, {
  agent: agent as Agent,
});

// eslint-disable-next-line @typescript-eslint/no-namespace -- so that `request.Response` and the like are still types
declare namespace request {
  type Agent = supertest.Agent;
  type AgentOptions = supertest.AgentOptions & ClientOptions;
  type CallbackHandler = supertest.CallbackHandler;
  type CustomAssertionCookie = supertest.CustomAssertionCookie;
  type Options = supertest.Options & ClientOptions;
  type Request = supertest.Request;
  type Response = SeenResponse;
  type SuperAgentTest = supertest.SuperAgentTest;
  type SuperTest<T extends supertest.Test = supertest.Test> = supertest.SuperTest<T>;
  type SuperTestStatic = supertest.SuperTestStatic;
  type Test = supertest.Test;
}

// Node.js finds the names that an ES module may import by looking for assignments of this form.
/* eslint-disable @typescript-eslint/no-unsafe-member-access */
module.exports.agent = request.agent;
module.exports.cookies = request.cookies;
module.exports.Test = request.Test;

export = request;
