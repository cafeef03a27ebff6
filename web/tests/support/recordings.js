// High-speed recordings made from closed forms: an edge on a display whose pixels switch at once.
const DISPLAY = { hres: 1920, vres: 1080, hz: 120, diagonal: 27 };
const CAMERA = { fps: 4800, width: 480, height: 16, frames: 48, scale: 6, denSen: 192.73 };
const PAIRS = ["0_155", "0_212", "0_255", "155_212", "155_255", "212_255", "136_224"];
const NOISE_COUNTS = 6;
const GRID_DEPTH = 0.2;

/** The whole speeds around this display's 3.915 pixels for each refresh. */
const PPFS = [3, 4];

/** Such a display blurs exactly as many pixels as the edge moves in a refresh. */
export function idealCmr(ppf) {
  const viewedPx = 3 * DISPLAY.vres * Math.tan((5 * Math.PI) / 180);
  return (100 * (viewedPx - ppf)) / ppf;
}

const HEADER = `#Camera Information Header
Record Rate(fps) : ${CAMERA.fps}
Total Frame : ${CAMERA.frames}
Image Width : ${CAMERA.width}
Image Height : ${CAMERA.height}
Color Type : Mono
Color Bit : 16
File Format : MRaw
EffectiveBit Depth : 12
EffectiveBit Side : Lower
`;

/** `kick` is the overdrive of a pixel's first refresh, as a share of the step. */
function mraw({ ppf, pair, isLeading, kick = 0 }, seed) {
  let state = seed;
  const noise = () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
  const [low, high] = pair.split("_").map((code) => 20 + 2400 * (code / 255) ** 2.2);
  const [from, to] = isLeading ? [low, high] : [high, low];
  const { fps, width, height, frames, scale } = CAMERA;
  const counts = new Uint16Array(width * height * frames);
  for (let frame = 0; frame < frames; frame++) {
    const edgePx = width / scale / 2 + ppf * Math.floor((frame * DISPLAY.hz) / fps + 0.5);
    for (let column = 0; column < width; column++) {
      const behindPx = edgePx - (column + 0.5) / scale;
      const step = behindPx < 0 ? 0 : 1 + (behindPx < ppf ? kick : 0);
      const grid = 1 - GRID_DEPTH * Math.cos(2 * Math.PI * behindPx);
      for (let row = 0; row < height; row++) {
        counts[(frame * height + row) * width + column] =
          (from + (to - from) * step) * grid + NOISE_COUNTS * noise();
      }
    }
  }
  return Buffer.from(counts.buffer);
}

export function recordingName({ ppf, pair, isLeading }, sample) {
  return `${isLeading ? "rise" : "fall"}_${ppf}ppf_${pair}_S${sample}`;
}

export const ALL_EDGES = PPFS.flatMap((ppf) =>
  PAIRS.flatMap((pair) => [true, false].map((isLeading) => ({ ppf, pair, isLeading }))),
);

/** A session's `cmr` folder, with two recordings of each of `edges`. */
export function blurFiles(edges) {
  const { hz, vres, hres, diagonal } = DISPLAY;
  const { scale, fps, denSen } = CAMERA;
  const files = {};
  const table = ["name,ppf,hz,scale,vres,hres,camera_fps,denSen,diagonal"];
  for (const edge of edges) {
    for (const sample of [1, 2]) {
      const name = recordingName(edge, sample);
      files[`cmr/${name}.cih`] = HEADER;
      files[`cmr/${name}.mraw`] = mraw(edge, table.length);
      table.push([name, edge.ppf, hz, scale, vres, hres, fps, denSen, diagonal].join());
    }
  }
  return { ...files, "cmr/profiles/blur_params.csv": table.join("\n") };
}
