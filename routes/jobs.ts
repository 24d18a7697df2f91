import type { Response } from 'express';
import { factorialJobs } from './factorial/jobs';
import { iniJobs } from './ini/jobs';
import { matchJobs } from './match/jobs';
import { personJobs } from './person/jobs';
import { primeJobs } from './primes/jobs';
import type { Job } from './support/job';
import { textJobs } from './text/jobs';

const table = { ...factorialJobs, ...primeJobs, ...matchJobs, ...textJobs, ...personJobs, ...iniJobs };

export type JobName = keyof typeof table;
export type JobInput<Name extends JobName> = Parameters<(typeof table)[Name]['run']>[0];
export type JobOutput<Name extends JobName> = ReturnType<(typeof table)[Name]['run']>;

export const JOBS: { [Name in JobName]: Job<JobInput<Name>, JobOutput<Name>> } = table;

/** How routers get work done. The service hands them a worker pool, and tests whatever they like. */
export interface Jobs {
  /** The job is stopped if `client` hangs up. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, client: Response): Promise<JobOutput<Name>>;
}
