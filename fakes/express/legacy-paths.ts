import { currentExpress } from './current';
import { writtenPaths } from './route-table';

/** Lets Express 4's paths, such as `*`, `/:id?` and `/:id(\d+)`, load on Express 5, which rejects them. */
export function acceptablePath(path: unknown, isMount: boolean): unknown {
  if (Array.isArray(path)) return path.map((each) => acceptablePath(each, isMount));
  if (typeof path !== 'string') return path;
  try {
    currentExpress().Router().route(path);
    return path;
  } catch {
    const source = path.replace(/([/.]?):(\w+)(?:\(([^)]*)\))?(\??)|[*.]/g, (token, ...parts: string[]) => {
      const [lead, name, pattern = '[^/]+?', optional] = parts;
      if (!name) return token === '*' ? '(.*)' : '\\.';
      const escapedLead = lead === '' ? '' : `\\${lead}`;
      const taken = pattern === '*' ? '.*' : pattern;
      return `(?:${escapedLead}(?<${name}>${taken}))${optional}`;
    });
    const rewritten = new RegExp(`^${source}${isMount ? '(?=/|$)' : '/?$'}`, 'i');
    writtenPaths.set(rewritten, path);
    return rewritten;
  }
}
