import { it } from 'node:test';
import checks from './checks.js';

for (const [name, check] of Object.entries(checks)) it(name, check);
