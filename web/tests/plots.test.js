import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { flickerAt30Hz, swingingRefresh } from "./support/captures.js";
import { useDashboard } from "./support/dashboard.js";
import { assertReadout, follow, overflowsSideways, panel, waitForInk } from "./support/page.js";

const FOLDER = {
  "flicker/sine-center.wav": flickerAt30Hz(0.01),
  "flicker/square-center.wav": flickerAt30Hz(0.01, 1),
  "vrr/sdr.wav": swingingRefresh(),
};

/** The frequency that the legend gives with the mouse near the spectrum's left edge. */
async function leftmostHz(page) {
  const spectrum = panel(page, "Spectrum");
  await spectrum.locator(".u-over").hover({ position: { x: 50, y: 50 } });
  await spectrum.locator(".u-over").hover({ position: { x: 2, y: 50 } });
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return parseFloat(await spectrum.locator(".u-value").first().innerText());
}

describe("the flicker and refresh pages", () => {
  const dashboard = useDashboard({ panel: FOLDER });

  it("draw the flicker spectrum with its weighting and limit, and the other evidence", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "sine-center");
      await assertReadout(page, "JEITA flicker", 20 * Math.log10(0.708 * 0.01) - 3.01, 0.1);
      await assertReadout(page, "Worst window", 20 * Math.log10(0.708 * 0.01) - 3.01, 0.1);
      await assertReadout(page, "Percent flicker", 1, 0.05);
      for (const ink of ["main", "second", "limit"]) await waitForInk(page, "Spectrum", ink);
      for (const title of ["Reading of each window", "One cycle", "The whole capture"]) {
        await waitForInk(page, title);
      }
    }));

  it("say why a short capture has no verdict", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "square-center");
      await panel(page, "Reading of each window").getByText("no whole 2 s window").waitFor();
      assert.match(await panel(page, "Findings").innerText(), /too short/);
    }));

  it("draw frame durations and the refreshes found", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "sdr");
      await assertReadout(page, "Lowest", 60, 2);
      await assertReadout(page, "Highest", 120, 3);
      await waitForInk(page, "Frame duration over time");
      await waitForInk(page, "Refreshes found in the light");
      await waitForInk(page, "Refreshes found in the light", "second");
    }));
});

describe("a plot", () => {
  const dashboard = useDashboard({ panel: FOLDER });

  it("zooms and pans by key and by button", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "sine-center");
      const whole = await leftmostHz(page);
      await panel(page, "Spectrum").getByRole("group").press("+");
      const zoomed = await leftmostHz(page);
      assert.ok(zoomed > whole + 10, `${zoomed} Hz`);
      await page.keyboard.press("ArrowRight");
      assert.ok((await leftmostHz(page)) > zoomed + 5);
      await panel(page, "Spectrum").getByRole("button", { name: "Show all" }).click();
      assert.equal(await leftmostHz(page), whole);
    }));

  it("takes the darkroom theme, which is remembered", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "sine-center");
      await waitForInk(page, "Spectrum");
      await page.getByRole("button", { name: "Darkroom" }).click();
      await waitForInk(page, "Spectrum");
      await page.reload();
      const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.equal(background, "rgb(0, 0, 0)");
    }));

  it("follows the window down to a tablet's width", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "sine-center");
      await waitForInk(page, "Spectrum");
      await page.setViewportSize({ width: 768, height: 1024 });
      await page.waitForFunction(() => document.querySelector("canvas").clientWidth < 768);
      assert.equal(await overflowsSideways(page), false);
    }));
});
