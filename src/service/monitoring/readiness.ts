import type { Definition } from '../definition';
import { waitAtMost } from '../real-time';

const READY_TIMEOUT_MS = 2000;

/** Calls the definition's `ready`, and throws an error with the reason if the service is not ready. */
export async function checkReady({ ready }: Definition, dependencies: object): Promise<void> {
  if (!ready) return;
  let reason: string | undefined = `ready() took over ${READY_TIMEOUT_MS} ms`;
  const check = async () => {
    const result = await ready(dependencies);
    reason = result === false ? 'ready() gave false' : undefined;
  };
  await waitAtMost(READY_TIMEOUT_MS, check());
  if (reason) throw new Error(reason);
}
