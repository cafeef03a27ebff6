import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { hdrRise } from "./support/captures.js";
import { useDashboard } from "./support/dashboard.js";
import { assertReadout, follow, overflowsSideways, panel, waitForInk } from "./support/page.js";
import { hdrReadings } from "./support/readings.js";

const PEAK = 700;

describe("the HDR page", () => {
  const dashboard = useDashboard({
    whole: { "hdr/readings.csv": hdrReadings(PEAK), "hdr/rise.wav": hdrRise() },
    partial: { "hdr/readings.csv": "test,item,x,y,Y\npatch,1,0.3127,0.329,450\n" },
  });

  it("gives the tier, what falls short of the next, and any tier's tests at a link", () =>
    dashboard.visit(async (page) => {
      await follow(page, "whole");
      await page.getByRole("heading", { name: "DisplayHDR tier 600" }).waitFor();
      await follow(page, "HDR");
      const patch = /^White patch 700\.0\scd\/m².*>\s1000\scd\/m² −300\.0\scd\/m² Fail/;
      await panel(page, "Short of tier 1000").getByRole("row", { name: patch }).waitFor();
      await page.getByRole("link", { name: "True Black 400" }).click();
      assert.ok(page.url().endsWith("/hdr/tb400"));
      const ladder = panel(page, "Tier ladder");
      await ladder.getByRole("row", { name: /^Corner box, black.*≤\s0\.0005.*Fail/ }).waitFor();
      await ladder.getByRole("row", { name: /^Colour error.*<\s8 provisional/ }).waitFor();
    }));

  it("draws the evidence", () =>
    dashboard.visit(async (page) => {
      await follow(page, "whole", "HDR");
      await assertReadout(panel(page, "Gamut"), "DCI-P3 coverage", 100, 0.01);
      const measured = await page.locator(".gamut .patch polygon").boundingBox();
      const target = await page.locator(".gamut .p3 polygon").boundingBox();
      assert.ok(Math.abs(measured.x - target.x) < 5 && Math.abs(measured.y - target.y) < 5);
      await panel(page, "PQ tracking").getByRole("button", { name: "Zoom in" }).click();
      await waitForInk(page, "PQ tracking");
      await waitForInk(page, "Rise from black");
      await waitForInk(page, "White patch over time", "limit");
      assert.equal(await panel(page, "Colour patches").getByRole("listitem").count(), 3 * 96);
    }));

  it("says what is missing from a table of one reading, at a tablet's width too", () =>
    dashboard.visit(
      async (page) => {
        await follow(page, "partial", "HDR");
        await page.getByRole("row", { name: /^Static contrast.*Missing$/ }).waitFor();
        await panel(page, "Gamut").getByText("no readings of red").waitFor();
        assert.equal(await overflowsSideways(page), false);
      },
      { viewport: { width: 768, height: 1024 } },
    ));
});
