import compression from 'compression';
import cookieParser from 'cookie-parser';
import session from 'express-session';
import multer from 'multer';
import { basename } from 'node:path';
import { Readable } from 'node:stream';

export const FILE = __filename;
const chunks = () => Readable.from(Array.from({ length: 40 }, (_, i) => Buffer.alloc(20_000, 65 + i)));

/** An action for each documented member of Express's response. */
export const RESPONSE_ACTIONS = {
  app: (_req, res) => res.json(res.app.get('etag')),
  append: (_req, res) => res.append('Link', ['<a>', '<b>']).append('Link', '<c>').end(),
  attachment: (_req, res) => res.attachment('résumé.pdf').send('x'),
  cookie: (_req, res) => res.cookie('a', { b: 1 }, { httpOnly: true }).cookie('c', 'd e').end(),
  clearCookie: (_req, res) => res.clearCookie('a').end(),
  download: (_req, res) => res.download(FILE, 'copy.txt'),
  end: (_req, res) => res.status(202).end('é', 'latin1'),
  format: (_req, res) => res.format({ html: () => res.send('<p>'), json: () => res.json(1) }),
  get: (_req, res) => res.set('A', '1').json(res.get('a')),
  headersSent: (_req, res) =>
    res.writeHead(201, { Before: String(res.headersSent) }).end(String(res.headersSent)),
  json: (_req, res) => res.json({ date: new Date(0), gone: undefined }),
  jsonp: (_req, res) => res.jsonp({ a: 1 }),
  links: (_req, res) => res.links({ next: '/2' }).end(),
  locals: (_req, res) => res.json(res.locals),
  location: (_req, res) => res.location('/a b').end(),
  redirect: (_req, res) => res.redirect(301, '/there'),
  req: (req, res) => res.json(res.req === req),
  sendObject: (_req, res) => res.send({}),
  sendBuffer: (_req, res) => res.send(Buffer.from([0, 255])),
  sendNoContent: (_req, res) => res.status(204).send('dropped'),
  sendFile: (_req, res) => res.sendFile(basename(FILE), { root: __dirname }),
  sendStatus: (_req, res) => res.sendStatus(418),
  type: (_req, res) => res.type('png').end(),
  vary: (_req, res) => res.vary('Origin').vary('Accept').end(),
  earlyHints: (_req, res) => res.writeEarlyHints({ link: '</a.css>; rel=preload' }, () => res.send('late')),
  // These differ between Express 4 and 5.
  sendNumber: (_req, res) => res.send(404),
  redirectBack: (_req, res) => res.redirect('back'),
  param: (req, res) => res.json(typeof req.param),
  query: (req, res) => res.json(req.query),
  throws() {
    throw Object.assign(new Error('gone'), { status: 410 });
  },
  pipe: (_req, res) => void chunks().pipe(res),
  pipeTwice: (_req, res) =>
    chunks()
      .on('end', () => chunks().pipe(res))
      .pipe(res, { end: false }),
};

function describeRequest(req, res) {
  const properties =
    'baseUrl body cookies fresh hostname ip ips method originalUrl params path protocol query secure signedCookies stale subdomains url xhr'.split(
      ' ',
    );
  res.json({
    ...Object.fromEntries(properties.map((name) => [name, req[name]])),
    // Express 4 warns when `host` is read.
    host: req.app.lazyrouter ? undefined : req.host,
    app: req.app.get('etag'),
    res: req.res === res,
    route: req.route.path,
    accepts: [
      req.accepts('html', 'json'),
      req.acceptsCharsets(),
      req.acceptsEncodings(),
      req.acceptsLanguages(),
    ],
    get: req.get('x-twice'),
    is: req.is('json'),
    range: req.range(100),
  });
}

export function sampleApp(express) {
  const app = express().set('env', 'production').set('trust proxy', 'loopback').set('views', __dirname);
  app.engine('ts', (_path, { title }, done) => done(null, `<h1>${title}</h1>`));
  for (const [name, action] of Object.entries(RESPONSE_ACTIONS)) app.get(`/res/${name}`, action);

  const parsers = [
    express.json({ limit: 100 }),
    express.urlencoded({ extended: true }),
    express.text(),
    express.raw(),
  ];
  app.use('/req', cookieParser('key'), parsers, express.Router().all('/:id', describeRequest));
  app.get('/render', (_req, res) => res.render(basename(FILE), { title: 'Hi' }));
  app.get('/missing', (_req, res) => res.sendFile('missing', { root: __dirname }));
  app.get('/throw', () => {
    throw new Error('unhandled');
  });
  app.get(
    '/handled',
    (_req, _res, next) => next(new Error('handled')),
    (error, _req, res, _next) => res.status(409).send(error.message),
  );
  app.get('/compressed', compression(), (_req, res) => res.json({ text: 'x'.repeat(5000) }));
  app.get('/compressedPipe', compression(), (_req, res) => chunks().pipe(res.type('text')));
  app.post('/echo', (req, res) => req.pipe(res));
  app.post('/upload', multer().single('file'), (req, res) =>
    res.json([req.body, req.file.originalname, `${req.file.buffer}`]),
  );
  app.get('/visits', session({ secret: 'key', resave: false, saveUninitialized: false }), (req, res) => {
    res.json((req.session.visits = (req.session.visits ?? 0) + 1));
  });
  return app.use('/static', express.static(__dirname));
}
