// The module and the native command write the same bytes.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { convert, expand, generate, reduce, sensitivity, solve, verify } from "qpro";

import { command, corpus, example, root, scratchFolder } from "./support.js";

function readOptions(flags) {
  const options = {};
  flags.forEach((flag, at) => {
    if (flag === "--min" || flag === "--max") options.sense = flag.slice(2);
    if (flag === "--symmetric") options.symmetric = true;
    if (flag === "--format") options.format = flags[at + 1];
  });
  return options;
}

async function assertSameReduction(folder, path, flags, options) {
  const reportPath = join(folder, "report.json");
  const output = command(["reduce", path, "-o", "-", "--report", reportPath, ...flags]);
  const result = await reduce(readFileSync(path), options);
  assert.ok(result.output === output, `the outputs differ with ${flags.join(" ")}`);
  assert.ok(result.report === readFileSync(reportPath, "utf8"), "the reports differ");
}

const files = corpus();
test("every corpus file", { skip: !files && "the corpus is missing" }, async (t) => {
  const folder = scratchFolder(t);
  const settings = [
    [["--level", "paper", "--topology", "pegasus"], { level: "paper", topology: "pegasus" }],
    [[], {}],
    [["--level", "deep", "--effort", "10"], { level: "deep", effort: 10 }],
  ];
  for (const { name, path, flags } of files) {
    await t.test(name, async () => {
      for (const [moreFlags, options] of settings) {
        await assertSameReduction(folder, path, [...flags, ...moreFlags], {
          ...readOptions(flags),
          ...options,
        });
      }
    });
  }
});

test("every output format, reduced and converted", async (t) => {
  const folder = scratchFolder(t);
  const formats = "triples qbsolv coo dimod-json mtx dense dict ising lp lp-linear".split(" ");
  for (const name of ["festival.csv", "chain-reaction.txt"]) {
    const path = join(root, "examples", name);
    for (const to of formats) {
      const flags = ["--level", "paper", "--max-degree", "3", "--to", to];
      await assertSameReduction(folder, path, flags, { level: "paper", maxDegree: 3, to });
      const { output } = await convert(example(name), { to });
      assert.equal(output, command(["convert", path, "-o", "-", "--to", to]));
    }
  }
});

test("generated problems", async () => {
  for (const design of [1, 8, 16]) {
    const { output } = await generate({ size: "P1", design, seed: 7 });
    const flags = ["--size", "P1", "--design", String(design), "--seed", "7", "-o", "-"];
    assert.ok(output === command(["generate", ...flags]));
  }
});

test("a semidefinite proof, which floats propose on several threads or on one", async (t) => {
  const folder = scratchFolder(t);
  const path = join(folder, "dense.txt");
  const lines = [];
  for (let i = 1; i <= 90; i++) {
    for (let j = 1; j < i; j++)
      lines.push(`${j} ${i} ${((i * i * 31 + j * j * j * 17 + i * j) % 201) - 100}`);
  }
  writeFileSync(path, `90 ${lines.length}\n${lines.join("\n")}\n`);
  const flags = ["--format", "maxcut", "--enable", "semidefinite", "--effort", "100"];
  const options = { format: "maxcut", enable: ["semidefinite"], effort: 100 };
  await assertSameReduction(folder, path, [...flags, "--threads", "3"], options);
  assert.match(readFileSync(join(folder, "report.json"), "utf8"), /"certificate"/);
});

test("a solve with a work limit", async () => {
  const { output } = await generate({ variables: 200, edges: 4000 });
  const flags = ["--work-limit", "5", "--seed", "3", "--json"];
  const native = JSON.parse(command(["solve", "-", ...flags], output));
  const solution = await solve(output, { workLimit: 5, seed: 3 });
  assert.equal(solution.objective, String(native.objective));
  assert.deepEqual(solution.assignment, native.assignment);
});

test("sensitivity", async () => {
  const problem = example("chain-reaction.txt");
  const native = JSON.parse(command(["sensitivity", "-", "--json"], problem));
  const { fixed, free } = await sensitivity(problem);
  assert.equal(fixed.length, 3);
  assert.deepEqual(
    [...fixed.map((row) => row.margin), ...free.map((row) => row.toOne)].map(Number),
    [...native.fixed.map((row) => row.margin), ...native.free.map((row) => row.to_one.distance)],
  );
});

test("a report that the command saved", async (t) => {
  const path = join(scratchFolder(t), "report.json");
  const problem = example("chain-reaction.txt");
  command(["reduce", "-", "--level", "paper", "--report", path], problem);
  assert.equal((await verify(problem, readFileSync(path))).steps, 3);

  const [{ assignment }] = await expand(readFileSync(path), [1, 0, 1, 1]);
  const lines = Object.entries(assignment).map(([label, value]) => `${label} ${value}\n`);
  assert.equal(lines.join(""), command(["expand", path, "-"], "1011"));
});

test("the proof of a solution", async (t) => {
  const path = join(scratchFolder(t), "proof.json");
  const problem = example("hard-core.txt");
  command(["solve", join(root, "examples/hard-core.txt"), "--report", path]);
  const { report } = await solve(problem, { report: true });
  assert.equal(report, readFileSync(path, "utf8"));
  assert.equal((await verify(problem, report)).optimal, true);

  const short = await solve(problem, { report: true, level: "none", workLimit: 0 });
  const { optimal, unproved } = await verify(problem, short.report, { effort: 1 });
  assert.equal(optimal, false);
  assert.match(unproved[0], /not proved optimal/);
  assert.equal("report" in (await solve(problem)), false);
});
