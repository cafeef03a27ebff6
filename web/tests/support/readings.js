// A colorimeter's readings of an ideal HDR display, from closed forms.

/** Chromaticities x, y. */
const D65 = [0.3127, 0.329];
const P3 = { red: [0.68, 0.32], green: [0.265, 0.69], blue: [0.15, 0.06] };
const P3_SHARES = { red: 0.229, green: 0.6917, blue: 0.0793 };

/** SMPTE ST 2084, for a full-range 10-bit code. */
function luminanceOf(code) {
  const power = (code / 1023) ** (32 / 2523);
  return 10000 * ((power - 3424 / 4096) / (2413 / 128 - (2392 / 128) * power)) ** (16384 / 2610);
}

function line(test, item, cd_m2, { xy = D65, time_s = "", code = "" } = {}) {
  return [test, item, ...xy, cd_m2, time_s, code, code, code].join(",");
}

function run(test, count, cd_m2, step_s) {
  return Array.from({ length: count }, (_, at) => line(test, at, cd_m2, { time_s: at * step_s }));
}

function primaries(test, white) {
  return Object.entries(P3).map(([name, xy]) => line(test, name, white * P3_SHARES[name], { xy }));
}

/** Every test of CTS 1.2 but the rise, for a P3 panel that reaches `peak` on any pattern. */
export function hdrReadings(peak) {
  const colours = (white) =>
    Array.from({ length: 96 }, (_, at) =>
      line("color", white, luminanceOf(300 + at), { code: 300 + at }),
    );
  return [
    "test,item,x,y,Y,time_s,r,g,b",
    ...run("patch", 30, peak, 60),
    ...run("flash", 5, peak, 12),
    ...run("long", 30, peak, 60),
    ...["white", "white"].map((item) => line("corner", item, peak)),
    line("corner", "black", 0.01),
    ...["checker50", "checker5"].flatMap((test) => [0, 1].map(() => line(test, "black", 0.01))),
    line("contrast", "white", peak),
    line("contrast", "black", 0.01),
    ...primaries("primaries_patch", peak),
    ...primaries("primaries_full", peak),
    ...[256, 340, 452, 520, 592, 660, 692, 704].map((code) =>
      line("tracking", code, luminanceOf(code), { code }),
    ),
    ...[50, 100, 500].flatMap(colours),
    ...["sdr_mode", "hdr_mode"].flatMap((test) => [
      line(test, "white", 200),
      line(test, "black", 0.01),
    ]),
    ...[0, 0.05, 0.1, 0.3, 0.5].map((level) => line("crush", level, level + 0.01)),
    ...["on", "off"].map((item) => line("subtitle", item, 10)),
  ].join("\n");
}
