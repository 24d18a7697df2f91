import { chromium } from 'playwright-core';
import { run } from './tools';

export function launchChromium() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? run('which', ['chromium']).trim() });
}

/** Executes an operation on the page of /docs, and gives the text of the response's body. */
export async function execute(page, operationId) {
  const operation = page.locator(`.opblock[id$="-${operationId}"]`);
  await operation.locator('.opblock-summary-control').click();
  await operation.getByRole('button', { name: 'Try it out' }).click();
  await operation.getByRole('button', { name: 'Execute' }).click();
  return operation.locator('.live-responses-table .highlight-code code').innerText();
}
