import { type Layer, pathsOf, type Step } from './route-table';

export interface UrlMatch {
  params: Record<string, string | string[]>;
  baseUrl: string;
}

interface LayerMatch {
  /** The text that matched. */
  path: string;
  params: UrlMatch['params'];
}

/** Newer routers return the match. Older ones return true, and keep the match in the layer. */
type MatchingLayer = LayerMatch & { match(path: string): boolean | LayerMatch };

type LayerClass = new (
  path: Step['path'],
  options: { end: boolean },
  handle: Layer['handle'],
) => MatchingLayer;

/** The `params` and `baseUrl` that Express would get from a URL, found with the layers' own `match` method. */
export function matchUrl(steps: Step[], url: string): UrlMatch | undefined {
  const [pathname] = url.split(/[?#]/);
  const found: UrlMatch = { params: {}, baseUrl: '' };
  for (const step of steps) {
    const match = matchOf(layerCopyOf(step), pathname.slice(found.baseUrl.length) || '/');
    if (!match) return undefined;
    const { mergeParams } = step.owner as { mergeParams?: boolean };
    found.params = { ...(mergeParams && found.params), ...match.params };
    if (!step.layer.route) found.baseUrl += match.path.replace(/\/$/, '');
  }
  return found;
}

/** Matching writes into a layer, so it runs on a copy: a request that is under way may still need the original. */
function layerCopyOf({ layer, path }: Step): MatchingLayer {
  if (pathsOf(layer).length === 1) return Object.create(layer) as MatchingLayer;
  return new (layer.constructor as LayerClass)(path, { end: Boolean(layer.route) }, () => {});
}

function matchOf(matcher: MatchingLayer, path: string): LayerMatch | false {
  try {
    const match = matcher.match(path);
    return match === true ? matcher : match;
  } catch {
    // A parameter has a malformed escape.
    return false;
  }
}
