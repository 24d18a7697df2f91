import { it, vi } from 'vitest';

vi.useFakeTimers();
const { default: checks } = await import('./checks.js');

for (const [name, check] of Object.entries(checks)) it(name, check);
