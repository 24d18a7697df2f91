import { z } from 'zod';

type AnySchema = z.core.$ZodType;

const derived = new WeakMap<AnySchema, AnySchema>();

/**
 * Derives the schema that a response's JSON must match. The original schema is both too lax and too strict for that:
 * it strips undeclared fields and fills in defaults, and it expects a `Date` where JSON has a string.
 */
export function sentSchemaOf(schema: AnySchema): AnySchema {
  if (!derived.has(schema)) {
    // A recursive schema refers to itself while it is being derived, so it needs a placeholder.
    derived.set(
      schema,
      z.lazy(() => derived.get(schema)!),
    );
    derived.set(schema, derive(schema));
  }
  return derived.get(schema)!;
}

function derive(schema: AnySchema): AnySchema {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const changed = (changes: object) => z.core.clone(schema, { ...def, ...changes });
  switch (def.type) {
    case 'object':
      return changed({ shape: derivedShape(def.shape), catchall: sentSchemaOf(def.catchall ?? z.never()) });
    case 'array':
      return changed({ element: sentSchemaOf(def.element) });
    case 'tuple':
      return changed({ items: def.items.map(sentSchemaOf), rest: def.rest && sentSchemaOf(def.rest) });
    case 'record':
      return changed({ valueType: sentSchemaOf(def.valueType) });
    case 'union':
      return changed({ options: def.options.map(sentSchemaOf) });
    case 'intersection':
      return z.intersection(sentSchemaOf(def.left), sentSchemaOf(def.right));
    case 'lazy':
      return z.lazy(() => sentSchemaOf(def.getter()));
    case 'optional':
    case 'nullable':
    case 'nonoptional':
    case 'readonly':
      return changed({ innerType: sentSchemaOf(def.innerType) });
    case 'default':
    case 'prefault':
    case 'catch':
      return sentSchemaOf(def.innerType);
    case 'pipe':
      return sentSchemaOf(def.out);
    case 'transform':
      return z.unknown();
    case 'date':
      return z.iso.datetime();
    default:
      return 'coerce' in def ? changed({ coerce: false }) : schema;
  }
}

function derivedShape(shape: z.core.$ZodShape): z.core.$ZodShape {
  return Object.fromEntries(Object.entries(shape).map(([key, field]) => [key, sentSchemaOf(field)]));
}
