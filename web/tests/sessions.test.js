import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "node:test";
import { flickerAt30Hz, writeFolder } from "./support/captures.js";
import { useDashboard } from "./support/dashboard.js";
import { follow, panel, row } from "./support/page.js";

const QUIET = { "flicker/static-60-center.wav": flickerAt30Hz(0.001) };
const FLICKERING = { "flicker/zigzag-center.wav": flickerAt30Hz(0.01) };

describe("the session list", () => {
  const dashboard = useDashboard();
  const { daemon } = dashboard;

  it("says what to do while empty, then follows the watched folder without a reload", () =>
    dashboard.visit(async (page) => {
      assert.ok((await page.getByRole("status").innerText()).includes(daemon.watch));
      // The bar may be gone before a locator looks, so the page itself watches for it.
      await page.evaluate(() => {
        const look = () => (window.sawProgress ||= document.querySelector("progress") !== null);
        new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
      });
      daemon.drop("first", QUIET);
      await row(page, "first").getByText("Inconclusive").first().waitFor();
      writeFolder(join(daemon.watch, "first"), FLICKERING);
      await row(page, "first").getByText("Fail").first().waitFor();
      assert.equal(await row(page, "first").count(), 1);
      assert.ok(await page.evaluate(() => window.sawProgress));
    }));

  it("shows markup in names as text", () =>
    dashboard.visit(async (page) => {
      const name = "<img src=x onerror=alert(1)> & #50%";
      daemon.drop(name, {
        ...QUIET,
        "session.ini": "[display]\nname = <u>27 inch</u>\n",
        "<u>notes.txt": "notes",
      });
      await row(page, name).getByText("<u>27 inch</u>").waitFor();
      assert.equal(await page.locator("main img, main u").count(), 0);
      await follow(page, name);
      await panel(page, "Unused files").getByText("<u>notes.txt").waitFor();
      assert.equal(await page.locator("h1").innerText(), name);
      assert.equal(await page.locator("main img, main u").count(), 0);
    }));

  it("says when the daemon is away, keeps its rows, and catches up when it is back", () =>
    dashboard.visit(
      async (page) => {
        daemon.drop("before", QUIET);
        await row(page, "before").waitFor();
        await daemon.stop();
        await page.getByRole("alert").getByText("The daemon does not answer").waitFor();
        assert.ok(await row(page, "before").isVisible());
        daemon.drop("meanwhile", QUIET);
        await daemon.start();
        await row(page, "meanwhile").waitFor();
        await page.getByRole("alert").waitFor({ state: "detached" });
      },
      { allowed: /net::ERR_|status of 503/ },
    ));
});

describe("a session", () => {
  const ini = "[display]\nmin_hz = 48\nmax_hz = 144\n[bench]\nsimulated = yes\n";
  const dashboard = useDashboard({
    panel: { ...QUIET, ...FLICKERING, "session.ini": ini, "vrr/sdr.wav": "RIFF" },
    growing: QUIET,
  });

  it("gives each capture's value, uncertainty, limit and verdict", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel");
      assert.match(
        await row(page, "zigzag-center").innerText(),
        /−46\.0\d\sdB\s+±\s[\d.]+\sdB\s+≤\s−50\sdB[\s✕]+Fail/,
      );
      assert.match(await row(page, "static-60-center").innerText(), /−66\.0\d\sdB.*Pass/s);
      assert.ok(await page.getByText("Simulated", { exact: true }).isVisible());
    }));

  it("gives each program's failures and what is missing", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel");
      const program = panel(page, "AdaptiveSync");
      assert.match(await program.innerText(), /Fail.*zigzag/s);
      await program.getByText("Still to capture").click();
      const firstFew = await program.getByRole("listitem").count();
      await program.getByRole("button", { name: "Show all" }).click();
      assert.ok((await program.getByRole("listitem").count()) > firstFew);
      assert.match(await program.innerText(), /square-center/);
      assert.match(await panel(page, "ClearMR").innerText(), /Not tested/);
    }));

  it("says why a capture could not be read", () =>
    dashboard.visit(async (page) => {
      await follow(page, "panel", "sdr");
      assert.match(await page.getByRole("status").innerText(), /could not be read.*sdr\.wav/s);
    }));

  it("shows a capture that is added while its page is open", () =>
    dashboard.visit(async (page) => {
      await follow(page, "growing");
      await row(page, "static-60-center").waitFor();
      writeFolder(join(dashboard.daemon.watch, "growing"), FLICKERING);
      await row(page, "zigzag-center").getByText("Fail").waitFor();
    }));

  it("leads back to the list from a link to nothing", () =>
    dashboard.visit(
      async (page) => {
        const list = page.url();
        for (const hash of ["#/sessions/999", "#/sessions/1/%E0%A4%A", "#/elsewhere"]) {
          await page.goto(list + hash);
          await follow(page, "Go to the list of sessions");
          await row(page, "panel").waitFor();
        }
      },
      { allowed: /status of 404/ },
    ));
});
