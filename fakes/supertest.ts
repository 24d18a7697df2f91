import { Agent, type Server } from 'http';
import type { AddressInfo } from 'net';
import type supertest from 'supertest';
import { Server as TlsServer } from 'tls';
import { loadFromProject } from './project';
import { realClearTimeout, realSetTimeout } from './real-time';
import { connect, siteOf, type Target } from './server';

const real = loadFromProject('supertest') as typeof supertest;

type Options = Parameters<typeof supertest.agent>[1];
type Plugin = (test: supertest.Test) => supertest.Test;

// Nothing listens there, and nothing connects to it.
const NOWHERE: AddressInfo = { address: '127.0.0.1', family: 'IPv4', port: 49_151 };
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const agents = new WeakMap<Server, Agent>();

function agentFor(server: Server): Agent {
  const agent =
    agents.get(server) ?? Object.assign(new Agent(), server instanceof TlsServer && { protocol: 'https:' });
  agents.set(server, agent);
  agent.createConnection = () => {
    // An open socket would keep the process alive, and so must this.
    const keeper = realSetTimeout(() => {}, LONGEST_TIMER_MS);
    return connect(server, {}).once('close', () => realClearTimeout(keeper));
  };
  return agent;
}

/** A server that supertest takes to be listening, and a plugin that leads a test's requests to it. */
function inMemory(target: Target): [listening: Server, plugin: Plugin] {
  const { server } = siteOf(target);
  const address = server.address();
  const listening = Object.create(server, {
    address: { value: () => (typeof address === 'object' && address) || NOWHERE },
  }) as Server;
  const plugin: Plugin = (test) => {
    const inner = test as unknown as { request(): unknown; agent(agent?: unknown): unknown };
    const [open, origin] = [inner.request.bind(test), originOf(test.url)];
    // Each hop opens its own request, and a redirect may lead to another host.
    inner.request = () => {
      const own = inner.agent();
      if (originOf(test.url) === origin) inner.agent(agentFor(server));
      const opened = open();
      inner.agent(own);
      return opened;
    };
    return test;
  };
  return [listening, plugin];
}

function originOf(url: string): string | undefined {
  return /^\w+:\/\/[^/?#]*/.exec(url)?.[0];
}

/** A URL is somebody else's server, and HTTP/2 needs a real socket. */
function needsNetwork(target: Target | string, options: Options): target is string {
  return typeof target === 'string' || Boolean(options?.http2);
}

/**
 * Your own supertest, over connections in memory.
 * @example await request(app).get('/users').expect(200);
 */
function request(target: Target | string, options?: Options): ReturnType<typeof supertest> {
  if (needsNetwork(target, options)) return real(target, options);
  const [listening, plugin] = inMemory(target);
  const starters = real(listening, options);
  const byMethod = starters as unknown as Record<string, (url: string) => supertest.Test>;
  for (const [method, start] of Object.entries(byMethod)) byMethod[method] = (url) => plugin(start(url));
  return starters;
}

function agent(target?: Target | string, options?: Options): ReturnType<typeof supertest.agent> {
  if (target === undefined || needsNetwork(target, options)) return real.agent(target, options);
  const [listening, plugin] = inMemory(target);
  return real.agent(listening, options).use(plugin);
}

Object.assign(request, real);
request.agent = agent;

// eslint-disable-next-line @typescript-eslint/no-namespace -- so that `request.Response` and its kin still name types
declare namespace request {
  type Agent = supertest.Agent;
  type Request = supertest.Request;
  type Response = supertest.Response;
  type SuperAgentTest = supertest.SuperAgentTest;
  type SuperTest<T extends supertest.Test = supertest.Test> = supertest.SuperTest<T>;
  type Test = supertest.Test;
}

export = request;
