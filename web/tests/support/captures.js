// Capture files made from closed forms, so that the tests know what the pages must show.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const RATE_HZ = 10000;
const NOISE = 1e-4;

/** A 32-bit float WAV of `light(time_s)` with a little noise, the same on every run. */
function wav(seconds, light) {
  let state = 1;
  const noise = () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
  const samples = Float32Array.from(
    { length: Math.round(seconds * RATE_HZ) },
    (_, index) => light(index / RATE_HZ) + NOISE * (noise() + noise() + noise()),
  );
  const header = Buffer.alloc(44);
  header.write("RIFF....WAVEfmt ");
  header.writeUInt32LE(36 + samples.byteLength, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(3, 20); // IEEE float
  header.writeUInt16LE(1, 22); // channels
  header.writeUInt32LE(RATE_HZ, 24);
  header.writeUInt32LE(4 * RATE_HZ, 28);
  header.writeUInt16LE(4, 32); // bytes in a sample
  header.writeUInt16LE(32, 34);
  header.write("data", 36);
  header.writeUInt32LE(samples.byteLength, 40);
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}

/** JEITA weights 30 Hz by 0.708, so this reads 20 log10(0.708 depth) - 3.01 dB. */
export function flickerAt30Hz(depth, seconds = 20.1) {
  return wav(seconds, (time) => 0.4 * (1 + depth * Math.sin(2 * Math.PI * 30 * time)));
}

/** An LCD's sawtooth, while the refresh rate swings between 60 and 120 Hz. */
export function swingingRefresh() {
  let start = 0;
  const duration = () => 1 / (90 + 30 * Math.sin(Math.PI * start));
  return wav(4, (time) => {
    if (time >= start + duration()) start += duration();
    return 0.4 * (1 - 1.5 * (time - start));
  });
}

export const LEVELS = [0, 31, 63, 95, 127, 159, 191, 223, 255];
export const TIME_CONSTANT_MS = 1.5;

/** Two gray codes in turn, with exponential edges. `kick` is a rise's overdrive, as a share of it. */
export function grayPair(low, high, kick = 0, holdMs = 100) {
  const levels = [low, high].map((code) => 0.01 + 0.6 * (code / 255) ** 2.2);
  return wav((44.5 * holdMs) / 1000, (time) => {
    const isRise = Math.floor((1000 * time) / holdMs) % 2 === 1;
    const [from, to] = isRise ? levels : [levels[1], levels[0]];
    const ms = (1000 * time) % holdMs;
    const overdrive = isRise ? kick * Math.exp(-(((ms - 12) / 3) ** 2)) : 0;
    return from + (to - from) * (1 - Math.exp(-ms / TIME_CONSTANT_MS) + overdrive);
  });
}

/** `files` maps paths inside the folder to their contents. */
export function writeFolder(folder, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
}

/** Black and the patch in turn, with the edges of `grayPair`. */
export function hdrRise() {
  const holdS = 5;
  return wav(11 * holdS, (time) => {
    const settled = 1 - Math.exp((-1000 * (time % holdS)) / TIME_CONSTANT_MS);
    const isLit = Math.floor(time / holdS) % 2 === 1;
    return 0.01 + 0.6 * (isLit ? settled : time < holdS ? 0 : 1 - settled);
  });
}
