import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { flickerAt30Hz, grayPair } from "./support/captures.js";
import { useDashboard } from "./support/dashboard.js";
import { follow, panel } from "./support/page.js";

const STATIC = "flicker/static-60-center.wav";
/** Long enough for the CTS, or the capture would be doubtful. */
const HOLD_MS = 260;

describe("two sessions", () => {
  const dashboard = useDashboard({
    quiet: { [STATIC]: flickerAt30Hz(0.001), "g2g/63-191.wav": grayPair(63, 191, 0, HOLD_MS) },
    'lo"ud': {
      [STATIC]: flickerAt30Hz(0.01),
      "session.ini": "[bench]\nambient_c = 31\n",
      "flicker/zigzag-center.wav": flickerAt30Hz(0.01),
      "g2g/63-191.wav": grayPair(63, 191, 0.5, HOLD_MS),
    },
  });

  it("are chosen from the list and compared, at an address that can be shared", () =>
    dashboard.visit(async (page) => {
      await page.getByRole("checkbox", { name: "Compare quiet" }).check();
      await page.getByRole("checkbox", { name: 'Compare lo"ud' }).check();
      await follow(page, "Compare A and B");
      await page.reload();
      const figure = (name) => page.getByRole("row").filter({ hasText: name });
      // Ten times the depth is 20 dB.
      assert.match(await figure("static-60-center").innerText(), /\+(20\.0|19\.9).*A is better/s);
      assert.match(await figure("zigzag-center").innerText(), /Only in B/);
      await page.getByRole("cell", { name: /^63 to 191: overshoot: \+.*A is better/ }).waitFor();
      await follow(page, "Swap A and B");
      await panel(page, "Session B").getByText("quiet").waitFor();
      assert.match(await figure("static-60-center").innerText(), /B is better/);
    }));

  it("each have a report as a page and as a PDF", () =>
    dashboard.visit(async (page) => {
      await follow(page, 'lo"ud');
      await panel(page, "Test conditions").getByText("31 °C").first().waitFor();
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        follow(page, "Download PDF"),
      ]);
      assert.equal(download.suggestedFilename(), "report-lo_ud.pdf");
      assert.equal(readFileSync(await download.path(), "latin1").slice(0, 5), "%PDF-");
      await follow(page, "Open report");
      await page.waitForURL(/report\.html$/);
      assert.match(await page.locator("body").innerText(), /lo"ud/);
    }));
});
