import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { grayPair, LEVELS } from "./support/captures.js";
import { useDashboard } from "./support/dashboard.js";
import { assertReadout, follow, overflowsSideways, panel, waitForInk } from "./support/page.js";
import { ALL_EDGES, blurFiles, idealCmr, recordingName } from "./support/recordings.js";

const EXACT_PPF = 3.915;
const OVERDRIVEN = { ppf: 4, pair: "0_155", isLeading: true, kick: 0.5 };
const PLAIN = { ppf: 4, pair: "0_255", isLeading: false };

describe("the motion blur page", () => {
  const dashboard = useDashboard({
    whole: blurFiles(ALL_EDGES),
    partial: blurFiles([OVERDRIVEN, PLAIN]),
  });

  it("puts a hold display's score in its tier, on the program's card too", () =>
    dashboard.visit(async (page) => {
      await follow(page, "whole");
      await page.getByRole("heading", { name: "ClearMR tier 7000" }).waitFor();
      await follow(page, "Motion blur");
      await assertReadout(page.locator(".readouts.main"), "CMR", idealCmr(EXACT_PPF), 300);
      const band = panel(page, "Tier scale").locator("[aria-current=true] .band");
      assert.equal(await band.innerText(), "7000");
      const { x, width } = await band.boundingBox();
      const needle = await page.locator(".needle").boundingBox();
      assert.ok(needle.x > x && needle.x < x + width);
    }));

  it("shows missing and failed edges, at a tablet's width too", () =>
    dashboard.visit(
      async (page) => {
        await follow(page, "partial", "Motion blur");
        const edges = panel(page, "Edges at 4 PPF");
        await edges.getByRole("row", { name: /^0 → 155.*Fail$/ }).waitFor();
        assert.equal(await edges.getByRole("row", { name: "Missing" }).count(), 12);
        await assertReadout(panel(page, "Recording"), "Overshoot", 50, 5);
        assert.equal(await overflowsSideways(page), false);
      },
      { viewport: { width: 768, height: 1024 } },
    ));

  it("opens a recording at a link that can be shared, and zooms its picture with its profile", () =>
    dashboard.visit(async (page) => {
      const name = recordingName(PLAIN, 2);
      await follow(page, "partial", "Motion blur");
      await page.getByRole("link", { name }).click();
      assert.ok(page.url().endsWith(`/cmr/${name}`));
      await page.reload();
      await assertReadout(panel(page, "Recording"), "BEW, 10 to 90 %", 0.8 * PLAIN.ppf, 0.15);
      await waitForInk(page, "Blur of 255 → 0 at 4 PPF", "second");
      const picture = page.getByRole("img", { name: "Blur image" });
      await picture.evaluate((image) => image.decode());
      const before = await picture.boundingBox();
      await page.getByRole("button", { name: "Zoom in" }).click();
      assert.ok(Math.abs((await picture.boundingBox()).width / before.width - 2) < 0.02);
    }));
});

describe("the gray-to-gray page", () => {
  const pairs = LEVELS.flatMap((low) =>
    LEVELS.filter((high) => high > low).map((high) => [
      `g2g/${low}-${high}.wav`,
      grayPair(low, high),
    ]),
  );
  const ini = "[display]\nmax_hz = 120\nwidth = 1920\nheight = 1080\n";
  const dashboard = useDashboard({ panel: { ...Object.fromEntries(pairs), "session.ini": ini } });

  it("estimates a score under an instant display's, and earns no tier by it", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel");
      assert.match(await panel(page, "ClearMR").innerText(), /Not tested/);
      await follow(page, "Gray to gray");
      const ideal = idealCmr(EXACT_PPF);
      await assertReadout(
        panel(page, "ClearMR estimate"),
        "Estimated CMR",
        0.75 * ideal,
        0.25 * ideal,
      );
    }));
});
