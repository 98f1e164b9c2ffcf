// Memory really runs out here: this process lets WebAssembly have 32 MiB.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setFlagsFromString } from "node:v8";

import { reduce } from "qpro";

import { engineFor } from "./engine-support.js";
import { example } from "./support.js";

setFlagsFromString("--wasm-max-mem-pages=512");

const figure4 = example("figure4.txt");
const hungry = "p qubo 0 4000000 0 0";
const tooLarge = { code: "too-large", message: /more memory.*qpro reduce/ };

test("the API points to the command, and works afterwards", async () => {
  await assert.rejects(reduce(hungry), tooLarge);
  assert.equal((await reduce(figure4)).reduced.offset, "24");
});

test("the engine points to the command, and keeps its last run", async (t) => {
  const engine = engineFor(t);
  await engine.run(figure4, {});
  await assert.rejects(engine.run(hungry, {}), tooLarge);
  assert.equal((await engine.expand("")).objective, "24");
});

test("calls leave nothing behind in the module", async () => {
  const problem = "p qubo 0 10000 0 0";
  for (let call = 0; call < 60; call++) {
    assert.equal((await reduce(problem, { level: "none" })).kept.length, 10000);
    await assert.rejects(reduce(`1 1 NaN\n${"1 1 1\n".repeat(2 ** 17)}`), { code: "input" });
  }
});
