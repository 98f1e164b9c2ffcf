// Reduces a file through the JavaScript API, and prints the best of a few times in seconds.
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
let best = Infinity;
// The first run also compiles the module.
for (let run = 0; run < 4; run++) {
  const start = now();
  const reduction = await reduce(bytes, { level });
  best = Math.min(best, now() - start);
  writeFileSync(output, reduction.output);
}
console.log(best);
