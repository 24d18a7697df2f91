import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../..');

const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
const PAGES = ['README.md', ...inDocs].filter((path) => path.endsWith('.md'));

/** The fenced blocks of one language in the README and the docs. */
export function codeBlocks(language, pages = PAGES) {
  const fence = new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm');
  return pages.flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(fence)].map(([, code]) => code),
  );
}

/** Writes each JavaScript example to the path that its first line gives, and returns those paths. */
export function writeExamples(folder) {
  return codeBlocks('js').map((code) => {
    const path = /^\/\/ ([\w./-]+)/.exec(code)[1];
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), code);
    return path;
  });
}
