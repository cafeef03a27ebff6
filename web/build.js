// Bundles the dashboard: node build.js OUTPUT_FOLDER DEPFILE. Meson runs this.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const WEB = dirname(fileURLToPath(import.meta.url));
const BUNDLED_PACKAGES = ["preact", "uplot"];

const read = (...parts) => readFileSync(join(WEB, ...parts), "utf8");

/** Whether every locked package is there at its version. Optional ones are for other platforms. */
function isInstalled() {
  const { packages } = JSON.parse(read("package-lock.json"));
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    if (folder === "" || optional) return true;
    if (!existsSync(join(WEB, folder, "package.json"))) return false;
    return JSON.parse(read(folder, "package.json")).version === version;
  });
}

function install() {
  const quiet = ["--loglevel=error", "--no-audit", "--no-fund"];
  execFileSync("npm", ["ci", "--include=dev", "--ignore-scripts", "--prefer-offline", ...quiet], {
    cwd: WEB,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** The MIT licence asks that its notice go with every copy. */
function licenceNotices() {
  const notices = BUNDLED_PACKAGES.map(
    (name) => `${name}\n\n${read("node_modules", name, "LICENSE")}`,
  );
  return `/*! This file includes:\n\n${notices.join("\n\n")}\n*/`;
}

async function bundle(outputFolder) {
  const { build } = await import("esbuild");
  const notices = licenceNotices();
  const { metafile } = await build({
    absWorkingDir: WEB,
    entryPoints: { app: "src/main.tsx" },
    outdir: resolve(outputFolder),
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
    banner: { js: notices, css: notices },
    logLevel: "warning",
  });
  return Object.keys(metafile.inputs).map((input) => join(WEB, input));
}

const [outputFolder, depfile] = process.argv.slice(2);
if (!isInstalled()) install();
const inputs = await bundle(outputFolder);
const escape = (path) => path.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
writeFileSync(
  depfile,
  `${escape(join(outputFolder, "app.js"))}: ${inputs.map(escape).join(" ")}\n`,
);
