import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

/* Chooses the default number and memory of the processes, to fit a container's limits. Memory is in megabytes. */

/** A worker's heap that is enough for the largest requests. */
export const FULL_HEAP_MB = 640;
/** Node.js itself, and the buffers and typed arrays that a heap's limit does not count. */
export const OUTSIDE_HEAP_MB = 200;
export const RESERVED_WORKER_MEMORY = { heapMb: 96, totalMb: 160 };
const MAIN_PROCESS_MB = 200;
const MIN_MB_FOR_RESERVED_WORKERS = 1000;

export interface ContainerLimits {
  cores: number;
  memoryMb: number;
}

export interface Sizes {
  workers: number;
  workerMemoryMb: number;
  bufferMemoryMb: number;
}

/**
 * Fills in the sizes that were not given, so that the memory ceiling in docs/reference/operations.md stays within the
 * container's limit if possible. `reserved` is the number of workers reserved for short jobs.
 */
export function sizesWithin(
  { cores, memoryMb }: ContainerLimits,
  given: Partial<Sizes>,
): Sizes & { reserved: number } {
  const { bufferMemoryMb = clamp(memoryMb / 16, 16, 160) } = given;
  const reserved = memoryMb >= MIN_MB_FOR_RESERVED_WORKERS && given.workers !== 0 ? 2 : 0;
  const left = memoryMb - MAIN_PROCESS_MB - bufferMemoryMb - reserved * RESERVED_WORKER_MEMORY.totalMb;
  const fitting = left / ((given.workerMemoryMb ?? FULL_HEAP_MB) + OUTSIDE_HEAP_MB);
  const { workers = clamp(Math.min(Math.ceil(cores), fitting), 1, 4) } = given;
  const { workerMemoryMb = clamp(left / Math.max(1, workers) - OUTSIDE_HEAP_MB, 64, FULL_HEAP_MB) } = given;
  return { workers, workerMemoryMb, bufferMemoryMb, reserved };
}

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, Math.floor(value)));
}

/** The limits of this process's Linux control groups, of version 1 or 2. Node.js 20 ignores the CPU quota. */
export function readLimits(root = '/'): ContainerLimits {
  const read = (...path: string[]) => {
    try {
      return readFileSync(posix.join(root, ...path), 'utf8');
    } catch {
      return '';
    }
  };
  const cores = [availableParallelism()];
  const bytes = [Infinity];
  for (const [, controllers, group] of read('proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    // The limits of parent groups apply too. In a container, only the topmost may be visible.
    for (let folder = group, isLast = false; !isLast; folder = posix.dirname(folder)) {
      const numbers = (file: string) =>
        read('sys/fs/cgroup', controllers, folder, file).split(' ').map(parseFloat);
      const [quota, period] = controllers
        ? [...numbers('cpu.cfs_quota_us'), ...numbers('cpu.cfs_period_us')]
        : numbers('cpu.max');
      cores.push(quota / period);
      bytes.push(...numbers(controllers ? 'memory.limit_in_bytes' : 'memory.max'));
      isLast = folder === '/';
    }
  }
  // "max", -1 and a missing file all mean that there is no limit.
  const least = (limits: number[]) => Math.min(...limits.filter((limit) => limit > 0));
  return { cores: least(cores), memoryMb: least(bytes) / 2 ** 20 };
}
