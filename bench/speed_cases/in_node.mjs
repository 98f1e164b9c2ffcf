// Reduces a file through the JavaScript API, and prints two times in seconds: the best of the first
// four runs, and the best once the engine has had three seconds to optimise the code.
import { readFileSync, writeFileSync } from "node:fs";

import { reduce } from "qpro";

const [input, level, output, clock] = process.argv.slice(2);

/** @returns {number} Seconds. */
function now() {
  if (clock !== "cpu") return performance.now() / 1e3;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const bytes = readFileSync(input);
/** @type {number[]} */
const times = [];
// The first run also compiles the module.
for (const end = performance.now() + 3000; times.length < 4 || performance.now() < end;) {
  const start = now();
  const reduction = await reduce(bytes, { level });
  times.push(now() - start);
  if (times.length === 1) writeFileSync(output, reduction.output);
}
console.log(Math.min(...times.slice(0, 4)), Math.min(...times));
