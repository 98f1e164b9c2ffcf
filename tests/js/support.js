import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function example(name) {
  return readFileSync(join(root, "examples", name), "utf8");
}

/** A folder that goes when the test ends. */
export function scratchFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), "qpro-"));
  test.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The native command's standard output. */
export function command(parameters, input = "") {
  const program = resolve(root, process.env.QPRO ?? "build/qpro");
  return execFileSync(program, parameters, {
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: "pipe",
  });
}

/** The public instances, each with the flags that it needs; null where they are not at hand. */
export function corpus() {
  const folder = resolve(root, process.env.QPRO_CORPUS ?? "../shared/corpus");
  if (!existsSync(join(folder, "index.tsv"))) return null;
  const [header, ...rows] = readFileSync(join(folder, "index.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => ({
    name: row[0],
    path: join(folder, row[0]),
    flags: row[header.indexOf("flags")].split(" ").filter((flag) => flag.length > 1),
  }));
}
