import { docsOperations } from './docs/schemas';
import { factorialOperations } from './factorial/schemas';
import { healthOperations } from './health/schemas';
import { iniOperations } from './ini/schemas';
import { matchOperations } from './match/schemas';
import { personOperations } from './person/schemas';
import { primeOperations } from './primes/schemas';
import { textOperations } from './text/schemas';

export const OPERATIONS = [
  ...factorialOperations,
  ...primeOperations,
  ...matchOperations,
  ...textOperations,
  ...personOperations,
  ...iniOperations,
  ...healthOperations,
  ...docsOperations,
];
