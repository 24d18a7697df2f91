import { z } from 'zod';
import type { Definition } from '../definition';
import { PROBLEM_TYPE, problemSchema } from '../errors/problem';
import { errorStatusesOf } from '../errors/statuses';
import type { Description } from '../operations/description';
import type { Endpoint } from '../operations/endpoints';
import { fillPath } from '../operations/path-pattern';
import { JsonSchemas, uniqueName } from './json-schemas';
import { codeOf, describeOperation } from './operation-object';
import { securityOf, securitySchemesOf } from './security';

type Described = Endpoint & { description: Description };

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

export function openApiDocument(
  definition: Definition,
  { ofResources, ofBuiltIn }: { ofResources: Endpoint[]; ofBuiltIn: Endpoint[] },
  hasApiKeys: boolean,
) {
  const described = [...ofResources, ...ofBuiltIn].filter(isDescribed);
  const statuses = errorStatusesOf(definition.resources);
  const ownCodes = described.flatMap(({ description }) => description.errors ?? []).map(codeOf);
  const schemas = new JsonSchemas();
  const errorContent = errorContentOf(
    definition,
    [...new Set([...Object.keys(statuses), ...ownCodes])],
    schemas,
  );
  const securitySchemes = securitySchemesOf(definition, hasApiKeys);

  const takenIds = new Set<string>();
  const paths: Record<string, Record<string, object>> = {};
  for (const endpoint of described) {
    const { method, description } = endpoint;
    const isResource = ofResources.includes(endpoint);
    const isGuarded = isResource || description.errors?.includes('unauthorized');
    const operationId = uniqueName(description.operationId ?? operationIdOf(endpoint), takenIds);
    takenIds.add(operationId);
    const path = fillPath(endpoint.path, (name) => `{${name}}`);
    paths[path] ??= {};
    paths[path][method] = {
      operationId,
      tags: [description.tag ?? (isResource ? tagOf(endpoint) : 'operations')],
      summary: description.summary,
      security: isGuarded ? securityOf(description, securitySchemes, hasApiKeys) : [],
      ...describeOperation(endpoint.path, description, { isResource, statuses, schemas, errorContent }),
    };
  }

  const { name, version, description, license } = definition;
  return {
    openapi: '3.1.0',
    info: { title: name, version, description, license: license && { name: license, identifier: license } },
    paths,
    components: { schemas: schemas.components, securitySchemes },
  };
}

function isDescribed(endpoint: Endpoint): endpoint is Described {
  return endpoint.description !== undefined && METHODS.includes(endpoint.method);
}

/** The `content` of every error response. */
function errorContentOf(definition: Definition, codes: string[], schemas: JsonSchemas): object {
  const { formatError, errorSchema = z.unknown(), isSelfContained } = definition;
  if (formatError) {
    const $ref = schemas.referenceTo('Error', schemas.convert(errorSchema, 'output'));
    return { 'application/json': { schema: { $ref } } };
  }
  // A service that is not self-contained may throw errors with other codes, so the list gives only examples.
  const code = isSelfContained ? z.enum(codes) : z.string().meta({ examples: codes });
  const $ref = schemas.referenceTo('Problem', schemas.convert(problemSchema(code), 'output'));
  return { [PROBLEM_TYPE]: { schema: { $ref } } };
}

/** `GET /v1/notes/:id` has the id getNotesById. */
function operationIdOf({ method, path }: Endpoint): string {
  const words = wordsOf(fillPath(path, (name) => `by/${name}`).replace(/^\/v1\b/, ''));
  return method + words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}

/** `/api/v2/notes/:id` has the tag notes. */
function tagOf({ path }: Endpoint): string {
  const segments = path.split('/').filter((segment) => /^\w[\w-]*$/.test(segment));
  return segments.find((segment) => !/^(?:api|v\d+)$/.test(segment)) ?? segments.at(0) ?? 'default';
}

function wordsOf(path: string): string[] {
  return path.match(/\w+/g) ?? [];
}
