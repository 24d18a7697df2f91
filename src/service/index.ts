/* The entry point `thinroute/service`. Everything exported here is public, and must stay backward compatible. */

export { defineService } from './define-service';
export type { ServeOptions, Service, ServiceDefinition, ServiceOptions, StartContext } from './definition';
export type { Problem } from './errors/problem';
export type { Schema } from './input/schema';
export { integer, type IntegerSchema } from './input/schemas';
export { readBody, readParameters } from './input/validation';
export { logFor } from './monitoring/log-for';
export { bodyCost, type CostRule, offload } from './operations/offload';
export type { Description } from './operations/description';
export { operation, type ResponseBody } from './operations/operation';
export type { Resource } from './resources/resource';
export type { App } from './settings/app-options';
export type { Logger } from 'pino';
