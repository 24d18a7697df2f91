import type { Application, Express } from 'express';
import { currentExpress } from './current';

type RenderCallback = (error: (Error & { view?: unknown }) | null, html?: string) => void;

/** An app in which to run a bare router or action. A view with no engine or no file renders as an empty page. */
export function blankApp(): Express {
  const express = currentExpress();
  const render = (express.application as { render: (this: unknown, ...args: unknown[]) => void }).render;
  return Object.assign(express(), {
    render(this: Application, view: string, ...rest: unknown[]) {
      const done = rest.pop() as RenderCallback;
      let hasCalledBack = false;
      const callback: RenderCallback = (error, html) => {
        hasCalledBack = true;
        if (error?.view) done(null, '');
        else done(error, html);
      };
      try {
        render.call(this, view, ...rest, callback);
      } catch (error) {
        if (hasCalledBack) throw error;
        done(null, '');
      }
    },
  });
}

/** An app whose settings, locals and engines are its own, at a fraction of the cost of `express()`. */
export function lightCopyOf(template: Express): Express {
  const settings = Object.create(template.settings as object) as object;
  return Object.assign(Object.create(template) as Express, {
    settings,
    locals: { settings },
    engines: {},
    cache: {},
  });
}
