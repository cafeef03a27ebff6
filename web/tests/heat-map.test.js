import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { grayPair, LEVELS, TIME_CONSTANT_MS } from "./support/captures.js";
import { useDashboard } from "./support/dashboard.js";
import { assertReadout, follow, overflowsSideways, panel, waitForInk } from "./support/page.js";

const KICK = 0.6;

/** Every pair of levels but 223 and 255. Only 63 to 191 overshoots. */
function pairFiles() {
  const files = {};
  for (const low of LEVELS.filter((code) => code < 223)) {
    for (const high of LEVELS.filter((code) => code > low)) {
      files[`g2g/${low}-${high}.wav`] = grayPair(low, high, low === 63 && high === 191 ? KICK : 0);
    }
  }
  return files;
}

const TIMES = "Response time";
const EXCURSIONS = "Overshoot and undershoot";

function cell(page, map, from, to) {
  return panel(page, map).getByRole("link", { name: new RegExp(`^${from} → ${to}:`) });
}

/** Gives the enclosing suite a way to visit the gray-to-gray page of those files. */
function useHeatMaps() {
  const dashboard = useDashboard({ panel: pairFiles() });
  return (act, options) =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "Gray to gray");
      await panel(page, TIMES).waitFor();
      await act(page);
    }, options);
}

describe("a heat map", () => {
  const visit = useHeatMaps();

  it("has a cell for each transition, and marks a failure by more than colour", () =>
    visit(async (page) => {
      assert.equal(await panel(page, TIMES).getByRole("link").count(), 72);
      const failed = panel(page, EXCURSIONS).getByRole("link", { name: "fails" });
      assert.match(await failed.getAttribute("aria-label"), /^63 → 191:.*limit/);
      assert.equal(
        await failed.evaluate((link) => getComputedStyle(link, "::after").content),
        '"✕"',
      );
      const fill = (link) => link.evaluate((each) => getComputedStyle(each).backgroundColor);
      assert.notEqual(await fill(failed), await fill(cell(page, EXCURSIONS, 191, 63)));
      await page.getByRole("button", { name: "% of step" }).click();
      assert.ok(Math.abs(Number(await failed.innerText()) - 100 * KICK) < 2);
    }));

  it("opens a cell's repeats, average and marks, at a link that can be shared", () =>
    visit(async (page) => {
      await cell(page, TIMES, 0, 127).click();
      assert.match(page.url(), /#\/sessions\/\d+\/g2g\/0-127$/);
      await page.reload();
      await assertReadout(panel(page, "0 → 127"), TIMES, TIME_CONSTANT_MS * Math.log(9), 0.1);
      await waitForInk(page, "Trace of 0 → 127");
      await waitForInk(page, "Trace of 0 → 127", "second");
      assert.match(await panel(page, "Trace of 0 → 127").innerText(), /2\d repeats/);
    }));

  it("hides all repeats together from the legend", () =>
    visit(async (page) => {
      await cell(page, TIMES, 0, 127).click();
      const trace = panel(page, "Trace of 0 → 127");
      await trace
        .getByText(/\d repeats/)
        .first()
        .click();
      const repeats = await trace.locator(".u-series", { hasText: "repeats" }).count();
      assert.equal(await trace.locator(".u-series.u-off").count(), repeats);
    }));

  it("explains a cell that was not measured", () =>
    visit(async (page) => {
      assert.equal(await cell(page, TIMES, 223, 255).innerText(), "?");
      await cell(page, TIMES, 223, 255).click();
      assert.notEqual(await panel(page, "223 → 255").locator(".reason").innerText(), "");
      await page.getByText("This transition is not in the capture.").waitFor();
    }));

  it("is walked with the arrow keys, at a tablet's width too", () =>
    visit(
      async (page) => {
        await cell(page, TIMES, 31, 0).focus();
        for (const key of ["ArrowRight", "ArrowUp", "Enter"]) await page.keyboard.press(key);
        await waitForInk(page, "Trace of 0 → 63");
        assert.equal(await overflowsSideways(page), false);
      },
      { viewport: { width: 768, height: 1024 } },
    ));
});
