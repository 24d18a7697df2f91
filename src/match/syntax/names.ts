/** This stands alone, so that the command's help can list them without loading the translators. */
export const SYNTAXES = ['thinroute', 'eventbridge', 'mongo'] as const;
