// Photographs made from closed forms: a screen square on to the camera, in a dark room.
import { deflateSync, gzipSync } from "node:zlib";

export const WIDTH = 800;
export const HEIGHT = 560;
export const SCREEN = { left: 100, top: 100, width: 600, height: 360 };
const GAMMA = 2.2;
const ROOM = 0.004;

function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), data]);
  const frame = Buffer.alloc(8);
  frame.writeUInt32BE(data.length);
  // A gzip stream ends with the CRC-32 that PNG wants, and then a length.
  frame.writeUInt32BE(gzipSync(body).subarray(-8).readUInt32LE(), 4);
  return Buffer.concat([frame.subarray(0, 4), body, frame.subarray(4)]);
}

/** An 8-bit gray PNG. `light(x, y)` is linear, at shares of the screen's width and height. */
function photograph(light) {
  let state = 1;
  const noise = () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
  const rows = Buffer.alloc((WIDTH + 1) * HEIGHT);
  for (let row = 0; row < HEIGHT; row++) {
    for (let column = 0; column < WIDTH; column++) {
      const x = (column + 0.5 - SCREEN.left) / SCREEN.width;
      const y = (row + 0.5 - SCREEN.top) / SCREEN.height;
      const level = ROOM + (x > 0 && x < 1 && y > 0 && y < 1 ? light(x, y) : 0);
      rows[row * (WIDTH + 1) + 1 + column] = Math.round(255 * level ** (1 / GAMMA) + 2 * noise());
    }
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(WIDTH, 0);
  header.writeUInt32BE(HEIGHT, 4);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** The 4 x 6 grid of 24 Hz, whose frames last `durations` in turn, in any unit. */
export function jitterAt24Hz(...durations) {
  const longest = Math.max(...durations);
  return photograph((x, y) => {
    const cell = 6 * Math.floor(4 * y) + Math.floor(6 * x);
    return (0.6 * durations[cell % durations.length]) / longest;
  });
}

/** The 6 x 10 grid of 60 Hz with its bars. The cell before the dropped one is lit twice as long. */
export function dropAt60Hz(row, column) {
  return photograph((x, y) => {
    const isBar = Math.abs(6 * y - Math.round(6 * y)) < 0.1;
    const fromDrop = 10 * (Math.floor(6 * y) - row) + Math.floor(10 * x) - column;
    if (isBar || fromDrop === 0) return 0.004;
    return fromDrop === -1 ? 0.6 : 0.3;
  });
}

export function emptyRoom() {
  return photograph(() => 0);
}
