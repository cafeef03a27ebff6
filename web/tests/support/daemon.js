import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFolder } from "./captures.js";

const PROGRAM =
  process.env.NITBENCH ?? fileURLToPath(new URL("../../../build/nitbench", import.meta.url));

/** The address that a starting daemon prints. */
function addressOf(child) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const match = /http:\/\/(127\.0\.0\.1:\d+)\D/.exec(output);
      if (match) resolve(match[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.on("error", reject);
    child.on("close", () => reject(new Error(`${PROGRAM} ended: ${output}`)));
  });
}

/** A daemon on a free port of the loopback, with temporary folders. */
export class Daemon {
  #root = mkdtempSync(join(tmpdir(), "nitbench-web-"));
  #child;
  address = "127.0.0.1:0";
  watch = join(this.#root, "watch");

  /** After a stop, it starts on the same port. */
  async start() {
    mkdirSync(this.watch, { recursive: true });
    const folders = ["--data", join(this.#root, "data"), "--watch", this.watch];
    this.#child = spawn(PROGRAM, ["serve", "--listen", this.address, ...folders]);
    this.address = await addressOf(this.#child);
  }

  async stop() {
    if (this.#child?.pid && this.#child.kill()) await once(this.#child, "exit");
  }

  async remove() {
    await this.stop();
    rmSync(this.#root, { recursive: true });
  }

  /** Puts a whole capture folder into the watched folder. */
  drop(name, files) {
    const draft = join(this.#root, "draft");
    writeFolder(draft, files);
    renameSync(draft, join(this.watch, name));
  }
}
