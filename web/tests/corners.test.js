import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { writeFolder } from "./support/captures.js";
import { useDashboard } from "./support/dashboard.js";
import { follow } from "./support/page.js";
import { emptyRoom, jitterAt24Hz, SCREEN, WIDTH } from "./support/photos.js";

const FILE = "jitter/24.png";
const EVEN = { [FILE]: jitterAt24Hz(1) };

function handle(page, name) {
  return page.getByRole("button", { name: `${name} corner` });
}

async function assertCorner(page, name, expected) {
  const label = await handle(page, name).getAttribute("aria-label");
  const place = label.match(/\d+/g).map(Number);
  assert.ok(
    place.every((value, axis) => Math.abs(value - expected[axis]) <= 3),
    label,
  );
}

/** From and to where on the page a corner goes, to move by so many of the photograph's pixels. */
async function way(page, name, [right, down]) {
  await handle(page, name).scrollIntoViewIfNeeded();
  const scale =
    (await page.getByRole("img", { name: "whole photograph" }).boundingBox()).width / WIDTH;
  const box = await handle(page, name).boundingBox();
  const from = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  return [from, { x: from.x + scale * right, y: from.y + scale * down }];
}

async function drag(page, name, by) {
  const [from, to] = await way(page, name, by);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

async function save(page) {
  await page.getByRole("button", { name: "Save corners" }).click();
  await page.getByText("Saved with the session").waitFor();
}

/** Asks the API about the session that the page shows. */
function ask(page, route, request) {
  return fetch(page.url().replace(/#(\/sessions\/\d+).*/, `api/v1$1${route}`), request);
}

describe("saved corners", () => {
  const dashboard = useDashboard({ kept: EVEN, retaken: EVEN });
  const { daemon } = dashboard;

  it("are dragged, used, kept over a restart and a new analysis, and reset", () =>
    dashboard.visit(
      async (page) => {
        await follow(page, "kept", "24 Hz");
        await assertCorner(page, "Top left", [SCREEN.left, SCREEN.top]);
        await drag(page, "Top left", [20, 10]);
        await save(page);

        await daemon.stop();
        writeFolder(join(daemon.watch, "kept"), { ...EVEN, "notes.txt": "" });
        await daemon.start();
        await page.reload();
        await page.getByRole("navigation").getByRole("link", { name: "kept" }).click();
        await page.getByText("notes.txt").first().waitFor();
        await follow(page, "24 Hz");
        await page.getByText("Saved with the session").waitFor();
        await assertCorner(page, "Top left", [SCREEN.left + 20, SCREEN.top + 10]);
        const { captures, chosen_corners } = await (await ask(page, "")).json();
        assert.deepEqual(captures[0].result.corners[0], chosen_corners[0].corners[0]);
        assert.deepEqual(readdirSync(join(daemon.watch, "kept")), ["jitter", "notes.txt"]);

        await page.getByRole("button", { name: "Reset to automatic" }).click();
        await page.getByText("Found automatically").waitFor();
        await assertCorner(page, "Top left", [SCREEN.left, SCREEN.top]);
      },
      { allowed: /Failed to load resource/ },
    ));

  it("move by key, and are set aside when the photograph is taken again", () =>
    dashboard.visit(async (page) => {
      await follow(page, "retaken", "24 Hz");
      await handle(page, "Top right").press("Shift+ArrowDown");
      await assertCorner(page, "Top right", [SCREEN.left + SCREEN.width, SCREEN.top + 20]);
      await save(page);
      writeFolder(join(daemon.watch, "retaken"), { [FILE]: jitterAt24Hz(3, 2) });
      await page.getByText("chosen on another photograph").waitFor();
      await page.getByText("Found automatically").waitFor();
      await assertCorner(page, "Top right", [SCREEN.left + SCREEN.width, SCREEN.top]);
    }));
});

describe("the corners of a photograph", () => {
  const dashboard = useDashboard({ touched: EVEN, dark: { [FILE]: emptyRoom() } });

  it("move by touch, and back with Undo", () =>
    dashboard.visit(
      async (page) => {
        await follow(page, "touched", "24 Hz");
        const bottom = SCREEN.top + SCREEN.height;
        const [from, to] = await way(page, "Bottom left", [40, -60]);
        const screen = await page.context().newCDPSession(page);
        const touch = (type, ...touchPoints) =>
          screen.send("Input.dispatchTouchEvent", { type, touchPoints });
        await touch("touchStart", from);
        await touch("touchMove", to);
        await touch("touchEnd");
        await page.getByText("Moved; not saved").waitFor();
        await assertCorner(page, "Bottom left", [SCREEN.left + 40, bottom - 60]);
        await page.getByRole("button", { name: "Undo" }).click();
        await assertCorner(page, "Bottom left", [SCREEN.left, bottom]);
      },
      { hasTouch: true },
    ));

  it("can be placed where no screen was found, but not crosswise", () =>
    dashboard.visit(
      async (page) => {
        await follow(page, "dark", "24 Hz");
        await page.getByText("No screen was found", { exact: true }).waitFor();
        await drag(page, "Top left", [560, 0]);
        await page.getByRole("button", { name: "Save corners" }).click();
        await page.getByRole("alert").getByText("do not run clockwise").waitFor();
        await drag(page, "Top left", [-600, 0]);
        await save(page);
        await page.getByRole("img", { name: "The screen, straightened" }).waitFor();
      },
      { allowed: /status of 400/ },
    ));

  it("are refused by the API unless they are four points within a photograph", () =>
    dashboard.visit(async (page) => {
      await follow(page, "touched", "24 Hz");
      const status = async (file, corners) => {
        const headers = { "Content-Type": "application/json" };
        const body = JSON.stringify({ corners });
        return (await ask(page, `/corners/${file}`, { method: "PUT", headers, body })).status;
      };
      const three = [
        [0, 0],
        [99, 0],
        [99, 99],
      ];
      assert.equal(await status("jitter/25.png", [...three, [0, 99]]), 404);
      for (const last of [[], [[0, 9999]], [[0, "99"]], [[0, 99, 1]], [null]]) {
        assert.equal(await status(FILE, [...three, ...last]), 400, JSON.stringify(last));
      }
      assert.deepEqual((await (await ask(page, "")).json()).chosen_corners, []);
    }));
});
