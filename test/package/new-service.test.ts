import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RELEASES } from '../released/releases';
import { ROOT } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';
import { npmRunNew, Project } from './new-service/project';

const saveNote = ({ url }, headers = {}) =>
  fetch(`${url}/v1/notes`, { method: 'POST', headers, body: '{"text":"a"}' });

describe('npm run new', function () {
  this.timeout(600_000);
  let project;
  before(() => (project = new Project('My Notes')));

  it('writes about twenty files, and none has a path of this machine', () => {
    const paths = readdirSync(project.folder, { recursive: true });
    const files = paths.filter((path) => statSync(join(project.folder, path)).isFile());
    assert.ok(files.length <= 24, files.join());
    assert.deepEqual(
      files.filter((path) => project.read(path).includes(ROOT)),
      [],
    );
  });

  it('locks thinroute to the packed file, and no package that only this project needs', () => {
    const { packages } = JSON.parse(project.read('package-lock.json'));
    assert.match(packages['node_modules/thinroute'].resolved, /^file:vendor\/thinroute-.*\.tgz$/);
    for (const name of ['ts-pattern', 'mingo', 'gmp-wasm', 'js-ini', 'fastify'])
      assert.equal(packages[`node_modules/${name}`], undefined, name);
    assert.equal(packages[''].name, 'my-notes');
  });

  it('writes a service that installs, and starts under its own name', async () => {
    project.npm('ci', '--prefer-offline', '--no-audit');
    await project.withServer('start', {}, async (server) => {
      assert.match(server.stdout, /^my-notes is listening/m);
      const { info, paths } = await (await fetch(`${server.url}/openapi.json`)).json();
      assert.equal(info.title, 'my-notes');
      assert.deepEqual(Object.keys(paths).slice(0, 2), ['/v1/notes', '/v1/notes/{id}']);
      assert.equal((await saveNote(server)).status, 201);
    });
  });

  it('starts with no development packages, from the build that it has', async () => {
    project.npm('ci', '--omit=dev', '--prefer-offline', '--no-audit');
    await project.withServer('start', {}, async (server) =>
      assert.equal((await saveNote(server)).status, 201),
    );
    project.npm('ci', '--prefer-offline', '--no-audit');
  });

  for (const script of ['start', 'dev']) {
    it(`loads .env for npm run ${script}`, async () => {
      project.write('.env', project.read('.env.example').replace('API_KEYS=', 'API_KEYS=k'));
      await project.withServer(script, {}, async (server) => {
        assert.equal((await saveNote(server)).status, 401);
        assert.equal((await saveNote(server, { authorization: 'Bearer k' })).status, 201);
      });
    });
  }

  it('has git ignore .env, and keep the packed file', () => {
    const git = (...args) => run('git', args, { cwd: project.folder });
    git('init');
    const kept = git('ls-files', '--others', '--exclude-standard');
    assert.match(kept, /^vendor\/thinroute-/m);
    assert.doesNotMatch(kept, /^(?:\.env$|node_modules|dist)/m);
  });

  it('has a workflow that runs its tests and its lint', () =>
    assert.match(project.read('.github/workflows/test.yml'), /run: npm ci && npm test\n.*run: npm run lint/));

  it('passes its tests and its lint', () => {
    assert.match(project.npm('test'), /2 of 2 routes tested[^]*5 passing/);
    project.npm('run', 'lint');
  });

  it('fails its tests for a route that has none', () => {
    const router = project.read('routes/notes/router.ts');
    project.write(
      'routes/notes/router.ts',
      router.replace('  return router', "router.put('/', () => {}); return router"),
    );
    assert.throws(() => project.npm('test'), /2 of 3 routes tested/);
    project.write('routes/notes/router.ts', router);
  });

  it('takes a newer thinroute as its README says', () => {
    const [packed] = readdirSync(join(project.folder, 'vendor'));
    const unpacked = scratchFolder();
    run('tar', ['-xzf', join(project.folder, 'vendor', packed)], { cwd: unpacked });
    const manifest = join(unpacked, 'package/package.json');
    writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(/"version": ".*"/, '"version": "99.0.0"'));
    rmSync(join(project.folder, 'vendor', packed));
    run('tar', ['-czf', join(project.folder, 'vendor/thinroute-99.0.0.tgz'), 'package'], { cwd: unpacked });

    const [, commands] = /newer thinroute[^]*?```sh\n([^]*?)```/.exec(project.read('README.md'));
    run('bash', ['-ec', commands], { cwd: project.folder });
    assert.match(project.read('node_modules/thinroute/package.json'), /"version": "99.0.0"/);
  });

  it("takes the resource of 0.4.0's guide in place of the example, with only its imports changed", () => {
    const guide = run('git', ['show', `${RELEASES['0.4.0']}:docs/resources.md`], { cwd: ROOT });
    const blocks = Array.from(guide.matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => code);
    project.removeExample();
    project.writeBlocks(blocks.map((code) => code.replace(/'\.\.\/support\/\w+'/g, "'thinroute/service'")));
    project.write(
      'routes/resources.ts',
      project.read('routes/resources.ts').replace(/import \{ person.*\n|person, /g, ''),
    );
    project.write(
      'src/app.ts',
      project.read('src/app.ts').replace(/.*(?:NoteStore|The routers get).*\n/g, ''),
    );
    project.write(
      'test/integration/bookmarks.test.ts',
      readFileSync(join(__dirname, 'new-service/bookmarks.check.ts')),
    );
    assert.match(project.npm('test'), /4 of 4 routes tested[^]*5 passing/);
    project.npm('run', 'lint');
  });

  it('rejects a folder that is not empty, and touches nothing in it', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, '.hidden'), 'mine');
    for (const path of [folder, join(folder, '.hidden')]) {
      const { status, stderr } = npmRunNew(path);
      assert.equal(status, 1);
      assert.match(stderr, /not an empty folder/);
    }
    assert.deepEqual(readdirSync(folder), ['.hidden']);
    assert.equal(readFileSync(join(folder, '.hidden'), 'utf8'), 'mine');
  });
});
