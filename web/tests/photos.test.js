import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { useDashboard } from "./support/dashboard.js";
import {
  assertReadout,
  follow,
  overflowsSideways,
  panel,
  row,
  waitForInk,
} from "./support/page.js";
import { dropAt60Hz, jitterAt24Hz } from "./support/photos.js";

describe("the pages of photographs", () => {
  const dashboard = useDashboard({
    panel: {
      "session.ini": "[display]\nmin_hz = 48\nmax_hz = 60\n",
      "jitter/24-a.png": jitterAt24Hz(3, 2),
      "jitter/24-b.png": jitterAt24Hz(2, 3),
      "framedrop/max.png": dropAt60Hz(2, 7),
    },
  });

  it("have rows in the session", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel");
      assert.match(await row(page, "24 Hz").innerText(), /Code range.*Jitter.*Fail/s);
      assert.match(await row(page, "max").innerText(), /Dropped frames\s+1\s.*Fail/s);
    }));

  it("show a pull-down's cells, durations and name", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "24 Hz");
      await assertReadout(page, "Jitter", 1000 / 60, 0.5);
      await page.getByText("3:2 pull-down").first().waitFor();
      for (const ink of ["main", "second"]) await waitForInk(page, "Frame durations", ink);
      const cells = panel(page, "Cells of 24-b.png");
      await cells.getByText("16 left out: at the border").waitFor();
      // Three fifths of two frames' light, where their mean is code 187.
      const long = parseFloat(
        await cells.getByLabel("Row 1, column 1:").locator(".code").innerText(),
      );
      assert.ok(Math.abs(long - 187 * 1.2 ** (1 / 2.2)) < 2, `code ${long}`);
      assert.ok(await cells.getByRole("img").evaluate((image) => image.naturalWidth > 0));
    }));

  it("mark a dropped frame with a sign, at a tablet's width too", () =>
    dashboard.visit(
      async (page) => {
        await follow(page, "panel", "max");
        const fault = panel(page, "Cells of max.png").getByLabel("at fault");
        assert.match(await fault.getAttribute("aria-label"), /^Row 2, column 7:/);
        assert.match(await fault.innerText(), /✕/);
        assert.equal(await overflowsSideways(page), false);
      },
      { viewport: { width: 768, height: 1024 } },
    ));
});
