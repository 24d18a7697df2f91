import { Session } from 'inspector';
import { shared } from '../shared';

/* Node's inspector replies synchronously to a session in its own thread. It opens no port, and changes nothing. */

export function session(): Session {
  return shared('inspector session', () => {
    const created = new Session();
    created.connect();
    return created;
  });
}

export function askInspector<Reply>(method: string, params: object = {}): Reply {
  let outcome!: { error: Error | null; reply?: object };
  session().post(method, params, (error, reply) => (outcome = { error, reply }));
  if (outcome.error) throw outcome.error;
  return outcome.reply as Reply;
}
