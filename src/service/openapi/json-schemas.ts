import { z } from 'zod';
import { asZod, type Schema } from '../input/schema';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Converts zod schemas to JSON Schema, and collects the referenced ones as components. */
export class JsonSchemas {
  /** The document's `components.schemas`. */
  readonly components: Record<string, JsonSchema> = {};
  /** The name of each component, keyed by the JSON that zod produced for it. */
  private readonly names = new Map<string, string>();

  convert(schema: Schema, io: 'input' | 'output'): JsonSchema {
    const { $defs = {}, ...root } = toJsonSchema(schema, io);
    // zod's `$ref` to a recursive or named schema is relative to this schema's root, so it would not resolve inside
    // the OpenAPI document.
    const withReferences = (json: JsonSchema): JsonSchema => mapReferences(json, toComponent);
    const toComponent = (reference: string) => {
      const id = /^#\/\$defs\/(.*)/.exec(reference)?.[1];
      if (id === undefined && reference !== '#') return reference;
      const json = id === undefined ? root : $defs[id];
      return this.referenceTo(id ?? 'Recursive', json, withReferences);
    };
    return withReferences(root);
  }

  /** Adds a component unless an identical one exists, and returns its `$ref`. */
  referenceTo(id: string, json: JsonSchema, finish = (same: JsonSchema) => same): string {
    const key = JSON.stringify([id, json]);
    if (!this.names.has(key)) {
      const name = uniqueName(id.replace(/[^\w.-]/g, '_'), new Set(this.names.values()));
      this.names.set(key, name);
      this.components[name] = finish(json);
    }
    return `#/components/schemas/${this.names.get(key)}`;
  }
}

/** The name, with a number after it if it is taken. */
export function uniqueName(base: string, taken: Set<string>): string {
  let name = base;
  for (let number = 2; taken.has(name); number++) name = `${base}${number}`;
  return name;
}

function toJsonSchema(schema: Schema, io: 'input' | 'output'): JsonSchema {
  const converted = z.toJSONSchema(asZod(schema), {
    io,
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema: part }) {
      // zod omits the default of a transformed field, and our fields that parse text are transformed.
      if (zodSchema instanceof z.ZodDefault) part.default = zodSchema.def.defaultValue;
      if (zodSchema instanceof z.ZodDate) Object.assign(part, { type: 'string', format: 'date-time' });
    },
  });
  return { ...converted, $schema: undefined };
}

function mapReferences(json: JsonSchema, map: (reference: string) => string): JsonSchema {
  const text = JSON.stringify(json, (key, value: unknown) =>
    key === '$ref' && typeof value === 'string' ? map(value) : value,
  );
  return JSON.parse(text) as JsonSchema;
}
