const ERROR_PAGE =
  /^<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>Error<\/title>[^]*<pre>([^]*)<\/pre>/;
const ENTITIES: Record<string, string> = {
  '<br>': '\n',
  '&nbsp;': ' ',
  '&quot;': '"',
  '&#39;': "'",
  '&lt;': '<',
  '&gt;': '>',
  '&amp;': '&',
};

/** The plain text of Express's default error page, or undefined if `html` is not that page. */
export function textOfErrorPage(html: string): string | undefined {
  return ERROR_PAGE.exec(html)?.[1].replace(/<br>|&#?\w+;/g, (entity) => ENTITIES[entity] ?? entity);
}
