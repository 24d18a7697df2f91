import { createServer, type RequestListener, type Server } from 'http';
import { Server as NetServer } from 'net';
import type supertest from 'supertest';
import { explainFailure } from './api/failure-report';
import { watchRequest } from './express/watch';
import { findInProject, loadUnmocked, missingPackage } from './project';
import { withMemoryPort } from './transport/memory-port';
import { leadTo, type Sender, suitsMemory } from './transport/superagent';
import type { ClientOptions, Target } from './transport/target';
import { testServerOf } from './transport/test-server';

declare module 'supertest' {
  interface Test {
    /** Puts extras such as `user` on this request's `req`. Only the kit's supertest has it. */
    props(props: Record<string, unknown>): this;
  }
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
  return typeof target === 'function'
    ? createServer(testServerOf(target).listener as RequestListener)
    : undefined;
}

/** What to give supertest in place of the target, and a plugin for each test that it then starts. */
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
    const appErrors = new Set<unknown>();
    test.props = (props) => {
      needServer('props');
      Object.assign(own.props, props);
      return test;
    };
    if (server)
      leadTo(server, test as unknown as Sender, own, (req, res) =>
        watchRequest(req, res, { onError: (error) => appErrors.add(error) }),
      );
    return explainingFailures(test, appErrors);
  };
  const given = server && suitsMemory(server) ? withMemoryPort(server) : (server ?? target);
  return { given: given as Server, plugin };
}

function explainingFailures(test: Test, appErrors: Set<unknown>): Test {
  const assert = test.assert.bind(test);
  test.assert = (networkError, answer, callback) =>
    assert(networkError, answer, (error, response) => {
      if (error)
        explainFailure(error, { method: test.method, url: test.url, response, appErrors: [...appErrors] });
      callback?.call(test, error, response);
    });
  return test;
}

function start(target: Addressable, options: Options = {}): ReturnType<typeof supertest> {
  const { given, plugin } = prepare(target, options);
  const starters = real(given, options);
  const byMethod = starters as unknown as Record<string, (url: string) => supertest.Test>;
  for (const [method, starter] of Object.entries(byMethod)) byMethod[method] = (url) => plugin(starter(url));
  return starters;
}

function agent(target?: Addressable, options: Options = {}): ReturnType<typeof supertest.agent> {
  const { given, plugin } = prepare(target, options);
  return real.agent(given, options).use(plugin);
}
agent.prototype = real.agent.prototype as object;

type Agent = typeof supertest.agent & {
  (target?: Addressable, options?: Options): ReturnType<typeof supertest.agent>;
};

/**
 * Your own supertest, over connections in memory.
 * @example await request(app).get('/users').props({ user }).expect(200);
 */
const request: { agent: Agent } & typeof start & typeof supertest = Object.assign(start, real, {
  agent: agent as Agent,
});

// eslint-disable-next-line @typescript-eslint/no-namespace -- so that `request.Response` and its kin still name types
declare namespace request {
  type Agent = supertest.Agent;
  type AgentOptions = supertest.AgentOptions & ClientOptions;
  type CallbackHandler = supertest.CallbackHandler;
  type CustomAssertionCookie = supertest.CustomAssertionCookie;
  type Options = supertest.Options & ClientOptions;
  type Request = supertest.Request;
  type Response = supertest.Response;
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
