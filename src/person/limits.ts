export const PERSON_LIMITS = {
  age: { max: Number.MAX_SAFE_INTEGER },
} as const;
