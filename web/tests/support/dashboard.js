import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { Daemon } from "./daemon.js";

/** Only a failing test waits this long; it allows for a sanitizer build on a busy machine. */
const PATIENCE_MS = 60000;

function chromiumPath() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return candidates.find(existsSync) ?? assert.fail("The tests need chromium on PATH.");
}

class Dashboard {
  daemon = new Daemon();

  /** Runs `act` on a new page, which must log no error and ask no other host for anything. */
  async visit(act, { allowed, ...options } = {}) {
    const page = await this.browser.newPage(options);
    const origin = `http://${this.daemon.address}/`;
    const faults = [];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
    try {
      await page.goto(origin);
      await act(page);
      assert.deepEqual(
        faults.filter((fault) => !allowed?.test(fault)),
        [],
      );
    } finally {
      await page.close();
    }
  }
}

/** Gives the enclosing suite a daemon that watches `folders`, and a browser. */
export function useDashboard(folders = {}) {
  const dashboard = new Dashboard();
  before(async () => {
    await dashboard.daemon.start();
    for (const [name, files] of Object.entries(folders)) dashboard.daemon.drop(name, files);
    dashboard.browser = await chromium.launch({
      executablePath: chromiumPath(),
      args: ["--disable-gpu", "--disable-quic"],
    });
  });
  after(async () => {
    await dashboard.browser?.close();
    await dashboard.daemon.remove();
  });
  return dashboard;
}
