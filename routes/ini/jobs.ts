import { decodeText } from '../../src/encoding';
import { Ini, type ParseOptions } from '../../src/ini';
import type { Body } from '../support/body';
import { readJsonBody } from '../support/input';
import { job, jsonJob } from '../support/job';
import { encodeJson } from '../support/json';
import { editBody, parseBody, stringifyBody } from './schemas';

export interface ParseRequest {
  body: Body;
  options: ParseOptions;
}

// Lower than for other bodies, because python's inherited keys multiply.
const LARGEST_INLINE_FILE = 2048;
const isLarge = (_fields: unknown, bytes: number) => bytes > LARGEST_INLINE_FILE;

export const iniJobs = {
  iniParse: job(
    (request: ParseRequest) => encodeJson(parse(request)),
    ({ body }) => body.bytes.length > LARGEST_INLINE_FILE,
  ),
  iniStringify: jsonJob(
    stringifyBody,
    ({ data, dialect }) => ({ text: Ini.stringify(data, { dialect }) }),
    isLarge,
  ),
  iniEdit: jsonJob(editBody, ({ text, ...changes }) => ({ text: Ini.edit(text, changes) }), isLarge),
};

function parse({ body, options }: ParseRequest) {
  if (!isJson(body)) return Ini.parse(body.bytes, { encoding: body.charset, ...options });
  const { text, ...given } = readJsonBody(parseBody, body);
  return Ini.parse(text, { ...options, ...given });
}

/** curl labels files and JSON alike as a form, but no INI file opens with `{"`. */
function isJson({ type, bytes }: Body): boolean {
  if (/[/+]json$/.test(type)) return true;
  const isUnlabelled = type === '' || type === 'application/x-www-form-urlencoded';
  return isUnlabelled && /^\s*\{\s*"/.test(decodeText(bytes.subarray(0, 256)).text);
}
