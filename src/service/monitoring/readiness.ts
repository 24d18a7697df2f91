import type { Definition } from '../definition';
import { waitAtMost } from '../real-time';

const READY_MS = 2000;

/** Asks the definition's `ready`, and throws the reason if the service is not. */
export async function checkReady({ ready }: Definition, dependencies: object): Promise<void> {
  if (!ready) return;
  let reason: string | undefined = `ready() took over ${READY_MS} ms`;
  const ask = async () => {
    const result = await ready(dependencies);
    reason = result === false ? 'ready() gave false' : undefined;
  };
  await waitAtMost(READY_MS, ask());
  if (reason) throw new Error(reason);
}
