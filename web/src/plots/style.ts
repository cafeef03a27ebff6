import type { Ink } from "./chart";

function themeValue(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

export function colour(ink: Ink): string {
  return themeValue(`--plot-${ink}`);
}

export function font(scale = 1): string {
  return `${Math.round(12 * scale)}px ${themeValue("--font")}`;
}
