// The pages, as Debian's Chromium shows them.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { muskit, scratchFiles } from '../support/cli.js';

const CHROMIUM = '/usr/bin/chromium';
const HOSTILE = `</script><img src=x onerror=alert(1)>"'&amp;</style>`;

const TWO_PROPERTIES = `node main(x : int) returns (big, odd : bool);
var y : int; -- ${HOSTILE}
let
  y = if x > 0 then x else 1;
  big = y > 0;
  odd = y mod 2 = 1;
  --%PROPERTY big;
  --%PROPERTY odd;
tel
`;

const hasBrowser = existsSync(CHROMIUM);
(hasBrowser ? describe : describe.skip)(
  `reports in a browser${hasBrowser ? '' : ' (left out: no chromium)'}`,
  () => {
    const file = scratchFiles();
    let browser;
    before(async () => (browser = await chromium.launch({ executablePath: CHROMIUM })));
    after(() => browser.close());

    /** Opens the report of a command on a phone's screen, which it must fit, and with no requests. */
    async function reportOf(command, input, ...flags) {
      const { stdout } = await muskit([command, input, '--json', ...flags]);
      const output = file('report.html');
      const run = await muskit(['report', input, '-', '--output', output], { input: stdout });
      assert.deepEqual([run.status, run.stderr], [0, '']);
      const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(output).href);
      assert.equal(requests.length, 1);
      assert.equal(await page.locator('html').evaluate((root) => root.scrollWidth), 360);
      assert.equal(await page.locator('script, img').count(), 0);
      return page;
    }

    const textsOf = async (page, selector) =>
      (await page.locator(selector).filter({ visible: true }).allInnerTexts()).map((text) =>
        text.replace(/\s+/g, ' ').trim(),
      );

    it('ranks LTL requirements, and opens a set by keyboard', async () => {
      const page = await reportOf('enumerate', 'examples/crossing.ltl', '--kind', 'both');
      assert.match(await page.innerText('.notice'), /^Complete/);
      const ranks = await textsOf(page, '#ranking tbody tr');
      assert.deepEqual([ranks.length, ranks[0]], [7, '#5 100% priority: G (siren -> X drive)']);
      assert.equal((await textsOf(page, '#corrections summary'))[0], 'Drop #5 (priority)');
      assert.deepEqual(await textsOf(page, '.matrix li'), []);
      await page.focus('[aria-label="Sets against constraints"]');
      await page.keyboard.press('Tab');
      await page.keyboard.press('Enter');
      assert.deepEqual(await textsOf(page, '.matrix li'), [
        '#4, line 6 time to cross: G (walk -> X !drive)',
        '#5, line 7 priority: G (siren -> X drive)',
        '#8, line 12 late siren: F (walk & siren)',
      ]);
    });

    it('keeps names as text, whatever they hold', async () => {
      const content = `c {1} ${HOSTILE}\nc 1 x${HOSTILE}\np gcnf 1 2 2\n{1} 1 0\n{2} -1 0\n`;
      const page = await reportOf('enumerate', file('<b>".gcnf', content), '--kind', 'both');
      assert.equal(await page.title(), 'Conflicts in <b>".gcnf');
      assert.deepEqual(await textsOf(page, '#ranking .constraint'), [
        `${HOSTILE}: x${HOSTILE}`,
        `!x${HOSTILE}`,
      ]);
      assert.equal(await page.getAttribute('.matrix .head i', 'title'), HOSTILE);
    });

    it('marks the equations of the altitude switch, and picks a core by keyboard', async () => {
      const page = await reportOf('ivc', 'examples/altitude-switch.lus', '--all');
      const namesIn = async (selector) =>
        (await textsOf(page, selector)).map((line) => /(\w+) =/.exec(line)[1]);
      assert.deepEqual(await namesIn('.source > div:has(b:text-is("MUST"))'), [
        'one_below',
        'doi_on',
        'on_p',
      ]);
      assert.deepEqual(await namesIn('.source > div:has(b:text-is("MAY"))'), [
        'a1_below',
        'a2_below',
      ]);
      const first = await namesIn('.source > div:has(s:visible)');
      await page.focus('.property select');
      await page.keyboard.press('ArrowDown');
      const second = await namesIn('.source > div:has(s:visible)');
      assert.deepEqual([first, second].sort(), [
        ['a1_below', 'one_below', 'doi_on', 'on_p'],
        ['a2_below', 'one_below', 'doi_on', 'on_p'],
      ]);
      assert.equal((await textsOf(page, '#traceability tbody tr'))[0], 'a1_below 12 MAY');
    });

    it('picks a property, and shows the counterexample of one that fails', async () => {
      const page = await reportOf('ivc', file('two.lus', TWO_PROPERTIES), '--all');
      assert.match((await textsOf(page, '.property'))[0], /^big holds\./);
      assert.ok((await page.innerText('.source')).includes(HOSTILE));
      await page.selectOption('#property', 'odd');
      assert.match(
        (await textsOf(page, '.property')).join(),
        /^odd does not hold\. .*Step 0 .*odd false/,
      );
    });

    it('shows an invariant before and after', async () => {
      const page = await reportOf('invariant', 'examples/arbiter.aag');
      assert.match(
        (await textsOf(page, '#counts'))[0],
        /^From 2 to 1 clauses, and from 4 to 2 latches/,
      );
      assert.deepEqual(await textsOf(page, 'li'), ['!turn_a | !turn_b']);
    });
  },
);
