import assert from 'node:assert/strict';
import { TestLog } from '../../fakes/explaining/test-log';

/** The reports of a failed test that sent these requests, each given as its URL, its status and the app's errors. */
function reportsFor(...requests) {
  const log = new TestLog().begin();
  for (const [url, status, ...appErrors] of requests)
    log.add({ method: 'GET', url, response: { status, isBodyUnknown: true }, appErrors });
  return log.reports();
}

describe("explain's report of a failed test", () => {
  it("has the app's errors from earlier requests, whatever their status", () => {
    const reports = reportsFor(
      ['/invalid', 400, 'no such field'],
      ['/fine', 200],
      ['/crashes', 500, 'no database'],
      ['/recovers', 200, 'no cache'],
      ['/last', 404],
    );
    assert.deepEqual(reports, [
      "GET /invalid answered 400\n\nThe app threw 'no such field'",
      "GET /crashes answered 500\n\nThe app threw 'no database'",
      "GET /recovers answered 200\n\nThe app threw 'no cache'",
      'GET /last answered 404',
    ]);
  });

  it('has an earlier 5xx for which the app threw nothing', () =>
    assert.deepEqual(reportsFor(['/busy', 503], ['/missing', 404], ['/last', 200]), [
      'GET /busy answered 503',
      'GET /last answered 200',
    ]));

  it('has only the latest 20 of the earlier requests that threw and got a 4xx', () => {
    const earlier = Array.from({ length: 25 }, (_, i) => [`/${i + 1}`, 400, 'invalid']);
    const urls = reportsFor(...earlier, ['/last', 200]).map((report) => report.split(' ')[1]);
    assert.deepEqual(urls, [...earlier.slice(5).map(([url]) => url), '/last']);
  });
});
