// Ways to find things on a page as a user would.
import assert from "node:assert/strict";

export function panel(page, title) {
  return page.getByRole("region", { name: title, exact: true });
}

export function row(page, name) {
  return page.getByRole("row").filter({ has: page.getByRole("link", { name, exact: true }) });
}

/** Follows links by their text, one after the other. */
export async function follow(page, ...names) {
  for (const name of names) await page.getByRole("link", { name, exact: true }).click();
}

/** Asserts the number under a readout's label. */
export async function assertReadout(scope, label, expected, tolerance) {
  const text = await scope.locator(`dt:text-is("${label}") + dd`).innerText();
  const value = parseFloat(text.replace("−", "-"));
  assert.ok(Math.abs(value - expected) <= tolerance, `${label} reads ${text}, not ${expected}`);
}

/** Waits until a plot's canvas has more than a stray few pixels in one of the theme's inks. */
export async function waitForInk(page, title, ink = "main") {
  const plot = await panel(page, title).elementHandle();
  const hasInk = ([scope, name]) => {
    const canvas = scope.querySelector("canvas");
    if (!canvas?.width) return false;
    const hex = getComputedStyle(canvas).getPropertyValue(`--plot-${name}`).trim();
    const rgb = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (rgb.every((value, channel) => Math.abs(data[at + channel] - value) < 6)) count++;
    }
    return count > 30;
  };
  await page.waitForFunction(hasInk, [plot, ink]);
}

export function overflowsSideways(page) {
  return page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
}
