import { type Request, type Response, Router } from 'express';
import { decodeText } from '../../src/common/encoding';
import { type EditOptions, Ini, type IniWarning, type ParseOptions } from '../../src/ini';
import { dialectFor } from '../../src/ini/format';
import { bodyOf } from '../../src/service/input/body';
import { readExactBody, readFields, readBody, readParameters } from '../../src/service/input/validation';
import { offload } from '../../src/service/operations/offload';
import { operation } from '../../src/service/operations/operation';
import { sendJson } from '../../src/service/output/send';
import { iniCost } from './costs';
import { readUpload } from './form';
import { edit, parse, stringify } from './schemas';

export function iniRouter(): Router {
  const router = Router();

  router.post('/ini/parse', operation(parse), offload(iniCost), (req, res) => {
    if (bodyOf(req).type === 'multipart/form-data') return parseUpload(req, res);
    const { file, options } = readFile(req);
    return sendJson(res, Ini.parse(file, options));
  });

  router.post('/ini/stringify', operation(stringify), offload(iniCost), (req, res) => {
    const { data, ...options } = readBody(stringify.body, req);
    sendJson(res, { text: Ini.stringify(data, options), ...detectedDialect(options) });
  });

  router.post('/ini/edit', operation(edit), offload(iniCost), (req, res) => {
    const { text, base64, ...changes } = readBody(edit.body, req);
    const warnings: IniWarning[] = [];
    const options = { ...changes, onWarning: (warning: IniWarning) => warnings.push(warning) };
    const file =
      text === undefined ? { base64: editBase64(base64!, options) } : { text: Ini.edit(text, options) };
    sendJson(res, {
      ...file,
      ...detectedDialect(changes),
      warnings: warnings.length > 0 ? warnings : undefined,
    });
  });

  return router;
}

function editBase64(base64: string, options: EditOptions): string {
  const edited = Ini.edit(Buffer.from(base64, 'base64'), options);
  return Buffer.from(edited).toString('base64');
}

/** The response includes `dialect` only if the service detected it, for `auto` or from the file name. */
function detectedDialect(options: ParseOptions) {
  const { dialect, filename } = options;
  const isDetected = dialect ? dialect === 'auto' : filename !== undefined;
  return isDetected ? { dialect: dialectFor(options) } : {};
}

async function parseUpload(req: Request, res: Response): Promise<void> {
  const fromQuery = readParameters(parse.parameters, req);
  const { bytes, filename, charset, fields } = await readUpload(bodyOf(req));
  const fromForm = readFields(parse.parameters, fields);
  sendJson(res, Ini.parse(bytes, { filename, encoding: charset, ...fromQuery, ...fromForm }));
}

/** The body is either the INI file itself, or a JSON object with the file in `text`. */
function readFile(req: Request): { file: string | Uint8Array; options: ParseOptions } {
  const options = readParameters(parse.parameters, req);
  const body = bodyOf(req);
  // By default curl sends both files and JSON as a URL-encoded form. No INI file starts with `{"`.
  const isUnlabelled = body.type === '' || body.type === 'application/x-www-form-urlencoded';
  const isJson = isUnlabelled
    ? /^\s*\{\s*"/.test(decodeText(body.bytes.subarray(0, 256)).text)
    : /[/+]json$/.test(body.type);
  if (!isJson) return { file: body.bytes, options: { encoding: body.charset, ...options } };
  const { text, ...given } = readExactBody(parse.body, body);
  return { file: text, options: { ...options, ...given } };
}
