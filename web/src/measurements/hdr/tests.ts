import { type Figure, limitText } from "../../figure";
import { fixed, withUnit } from "../../format";
import type { HdrResult, HdrTest } from "./types";

const KINDS: Record<string, [label: string, decimals: number]> = {
  patch: ["White patch", 1],
  patch_stability: ["White patch, max / min", 3],
  flash: ["Flash", 1],
  long: ["Long duration", 1],
  corner_white: ["Corner box, white", 1],
  corner_black: ["Corner box, black", 5],
  stops50: ["Dimming at 50 cd/m²", 2],
  stops5: ["Dimming at 5 cd/m²", 2],
  checker_black: ["Checkerboard, black", 5],
  contrast: ["Static contrast", 0],
  bt709: ["BT.709 coverage", 2],
  p3: ["DCI-P3 coverage", 2],
  rgb_patch: ["R + G + B, patches", 1],
  rgb_full: ["R + G + B, full screen", 1],
  tracking: ["PQ tracking, error / allowed", 3],
  color: ["Colour error, Delta-TP", 2],
  hdr_vs_sdr: ["Contrast, HDR / SDR", 3],
  crush: ["Least step near black", 4],
  subtitle: ["Change with subtitles", 2],
  rise: ["Rise time", 2],
  edid: ["Peak in the EDID", 1],
};

export function testLabel(name: string): string {
  return KINDS[name]?.[0] ?? name;
}

/** What must be said wherever the test's limit shows. */
export function limitCaveat(test: HdrTest | undefined): string | undefined {
  if (test?.overridden) return "overridden";
  return test?.provisional ? "provisional" : undefined;
}

export function testFigure(test: HdrTest): Figure {
  return {
    label: testLabel(test.name),
    value: test.infinite ? "∞" : test.value,
    u95: test.value_u95,
    unit: test.unit,
    decimals: KINDS[test.name]?.[1] ?? 2,
    limit: test.limit,
    comparison: test.comparison,
    caveat: limitCaveat(test),
  };
}

export function judgedTest({ tests }: HdrResult, name: string): HdrTest | undefined {
  return tests.find((test) => test.name === name);
}

/** The sign stays on a margin that rounds to zero, since it decides the verdict. */
export function marginText(test: HdrTest): string {
  if (test.margin === null) return "";
  const size = fixed(Math.abs(test.margin), testFigure(test).decimals ?? 0);
  return withUnit(`${test.margin < 0 ? "−" : "+"}${size}`, test.unit);
}

export function limitWords(test: HdrTest | undefined): string {
  return test ? `limit ${limitText(testFigure(test))}` : "no limit at this tier";
}
