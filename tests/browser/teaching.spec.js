// Pictures, the step-through, editing, sensitivity, the way back, solving and generating.

import { qpro } from "./support/programs.js";
import {
  button,
  card,
  download,
  expect,
  field,
  openExample,
  openTab,
  pick,
  stat,
  test,
} from "./support/test.js";

async function edit(scope, entry, value) {
  await field(scope, `Entry ${entry}`).fill(value);
  await field(scope, `Entry ${entry}`).press("Enter");
}

test("the graph tells the fates apart by shape", async ({ page, site }) => {
  await openExample(page, site, "Hard core");
  await field(page, "Degree cap").selectOption("chimera");
  const graph = page.getByRole("figure", { name: "graph before" });
  await expect(graph.locator(".mark.coupled").first()).toBeVisible();
  await expect(graph.locator("g:has(> title) .mark")).toHaveCount(72);
  const shapeOf = (fate) => graph.locator(`.mark.${fate}`).first().getAttribute("d");
  const shapes = await Promise.all(["kept", "fixed", "eliminated", "coupled"].map(shapeOf));

  await openExample(page, site, "Maximum cut");
  await openTab(page, "Pictures");
  expect(new Set([...shapes, await shapeOf("tied")]).size).toBe(5);
});

test("each picture is saved as SVG and as PNG", async ({ page, site, violations }) => {
  await openExample(page, site, "Chain reaction");
  await openTab(page, "Pictures");
  await expect(page.getByRole("img", { name: "7 variables, with 18 nonzero" })).toBeVisible();
  await expect(page.getByRole("img", { name: "4 variables, with 10 nonzero" })).toBeVisible();

  for (const name of ["graph before", "heat map after", "histogram"]) {
    await expect(page.getByRole("figure", { name }).getByRole("img")).toBeVisible();
    const svg = await download(page, button(page, `Save the ${name} as SVG`));
    expect(svg.name).toBe(`chain-reaction-${name.replaceAll(" ", "-")}.svg`);
    expect(String(svg.bytes)).toMatch(/^<svg xmlns=.*fill="rgb/s);

    const png = await download(page, button(page, `Save the ${name} as PNG`));
    const colours = await page.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        return new Set(
          new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer),
        ).size;
      },
      [...png.bytes],
    );
    expect(colours).toBeGreaterThan(20);
  }
  expect(violations).toEqual([]);
});

test("a step shows its rule, its numbers and the entries that it touches", async ({
  page,
  site,
}) => {
  await openExample(page, site, "Chain reaction");
  await button(page, "Forward").click();
  await expect(page.locator(".eyebrow")).toContainText("Rule 1");
  await expect(page.locator(".inequality")).toContainText(/6.*4.*2 ≥ 0/);
  await expect(page.locator("td.read")).toContainText(["6", "−4"]);
  await expect(page.locator("td.changed")).toHaveText(["2 becomes −2", "1 becomes 4"]);

  await button(page, "Forward").click();
  await expect(page.locator(".eyebrow")).toContainText("Rule 2");
  await button(page, "Back").click();
  await expect(page.locator(".eyebrow")).toContainText("Rule 1");
});

test("play runs to the end, and pause holds", async ({ page, site }) => {
  await page.clock.install();
  await openExample(page, site, "Chain reaction");
  await page.clock.pauseAt(Date.now() + 600_000);
  const reach = (place) =>
    expect(async () => {
      await page.clock.runFor(400);
      expect(await page.locator(".place").textContent()).toBe(place);
    }).toPass({ intervals: [10] });

  await button(page, "Play").click();
  await reach("Step 1 of 3");
  await button(page, "Pause").click();
  await page.clock.runFor(10_000);
  await expect(page.locator(".place")).toHaveText("Step 1 of 3");
  await button(page, "Play").click();
  await reach("End");
  await page.clock.resume();
  await expect(button(page, "Play")).toBeVisible();
  await expect(page.locator(".story")).toContainText("4 variables for the solver");
});

test("a split shows which edges move to which copy", async ({ page, site }) => {
  await openExample(page, site, "figure 4");
  await button(page, "Forward").click();
  await expect(page.locator(".copies li")).toHaveText([
    /^1 keeps the edges to \d, \d$/,
    /^1′ takes the edges to \d, \d · coupled to 1 with M = −\d+$/,
  ]);
  await expect(page.locator("td.read")).toContainText(["2", "2"]);
});

test("the result follows an edit, which can be refused or undone", async ({ page, site }) => {
  await openExample(page, site, "Better together");
  await expect(stat(page, "Variables")).toHaveText("5 to 3");
  await edit(page, "1, 2", "8");
  await expect(stat(page, "Offset")).toHaveText("3");
  await edit(page, "1, 2", "7.5");
  await expect(stat(page, "Variables")).toHaveText("5 to 5");

  await edit(page, "1, 2", "nine");
  await expect(page.getByRole("alert")).toContainText("nine");
  await expect(stat(page, "Variables")).toHaveText("5 to 5");

  await button(page, "Undo all edits").click();
  await expect(stat(page, "Offset")).toHaveText("4");
  await expect(field(page, "Entry 1, 2")).toHaveValue("9");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("edits typed in one go all count, under the reading in force", async ({ page, site }) => {
  await page.goto(site.url);
  await pick(page, { name: "twice.txt", content: "a a -1\nb b -1\nc c -1\nb c -3\n" });
  await field(page, "Sense").selectOption("min");
  await page.getByText("More settings").click();
  await page.getByLabel("count twice").check();
  await expect(stat(page, "Offset")).toHaveText("−9");
  await field(card(page, "Matrix"), "Original").check();
  await field(page, "Entry a, a").focus();
  for (const value of ["-10", "-100", "-1000"]) {
    await page.keyboard.insertText(value);
    await page.keyboard.press("Tab");
  }
  await expect(stat(page, "Offset")).toHaveText("−1118");
});

test("sensitivity gives margins for fixed variables, pairs and free variables", async ({
  page,
  site,
}) => {
  await openExample(page, site, "Chain reaction");
  await openTab(page, "Sensitivity");
  const margins = card(page, "Sensitivity").locator("td.value");
  await field(page, "Fixed").check();
  await expect(margins).toHaveText(["2", "1", "1"]);
  await expect(card(page, "Sensitivity").locator("tbody tr").nth(1)).toContainText(/step/i);
  await field(page, "Pairs").check();
  await expect(card(page, "Sensitivity").locator("tbody th")).toHaveText(["4, 5 pair"]);
  await field(page, "Free").check();
  await expect(margins).toHaveCount(4);
  await field(page, "Search the margins").fill("7");
  await expect(margins).toHaveText(["4"]);
});

test("the way back gives the original's assignment, and repairs a coupling", async ({
  page,
  site,
}) => {
  await openExample(page, site, "Chain reaction");
  await openTab(page, "The way back");
  const solution = page.getByLabel("A solution of the");
  await solution.fill("0 1 1 0");
  await button(page, "Map back").click();
  await expect(stat(page, "Objective")).toHaveText("18");
  const { bytes } = await download(page, button(page, "Download the assignment"));
  expect(String(bytes)).toBe("1 1\n2 0\n3 1\n4 0\n5 1\n6 1\n7 0\n");
  await solution.fill("0 1 1");
  await button(page, "Map back").click();
  await expect(page.getByRole("alert")).toContainText("4");

  await openExample(page, site, "figure 4");
  await openTab(page, "The way back");
  await solution.fill("111100");
  await button(page, "Map back").click();
  await expect(stat(page, "Broken couplings")).toHaveText("1");
  await expect(stat(page, "Objective")).toHaveText("24");
});

test("Solve proves a small optimum, and forgets it when the problem changes", async ({
  page,
  site,
}) => {
  await openExample(page, site, "Chain reaction");
  await openTab(page, "Solve");
  await button(page, "Solve").click();
  await expect(stat(page, "Objective")).toHaveText("18");
  await expect(page.getByText("proved optimal")).toBeVisible();
  await expect(field(page, "Assignment").getByRole("listitem")).toHaveCount(7);
  await field(page, "Sense").selectOption("min");
  await expect(stat(page, "Objective")).toBeHidden();
});

test("the generator writes the command's bytes, and compares with equation 2", async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await openTab(page, "Generate");
  await field(page, "Size").selectOption("P2");
  await field(page, "Design").selectOption("3");
  await field(page, "Seed").fill("7");
  await button(page, "Generate and reduce").click();
  await expect(card(page, "Summary")).toContainText(
    /equation 2 expects .* 62% .* Measured at level paper: \d+%/,
  );
  const { bytes } = await download(page, button(page, "Download the input"));
  expect(bytes.equals(qpro("generate --size P2 --design 3 --seed 7 -o -".split(" ")))).toBe(true);

  await button(page, "Examples").click();
  await openTab(page, "Generate");
  await page.getByText("Size and factors").click();
  await field(page, "Variables").fill("20");
  await button(page, "Generate and reduce").click();
  await expect(page.getByRole("alert")).toContainText("edges");
  await field(page, "Edges").fill("40");
  await button(page, "Generate and reduce").click();
  await expect(stat(page, "Edges")).toContainText("40 to");
});

test("the lesson's widgets bear out its answers", async ({ page, site }) => {
  await page.goto(site.url);
  await page.getByRole("link", { name: "Lesson" }).click();
  const [rules, pairs, cap, own] = ["rules", "pairs", "cap", "own"].map((id) =>
    page.locator(`#${id}`),
  );

  await edit(rules, "1, 1", "3");
  await expect(rules.getByText("You have edited")).toBeVisible();
  await expect(rules.locator(".story")).toContainText("follow 3 steps");
  await edit(rules, "1, 1", "2");
  await expect(rules.locator(".story")).toContainText("No step applies");

  await openTab(pairs, "Sensitivity");
  await expect(pairs.getByRole("row", { name: "1, 2 fixed" }).locator(".value")).toHaveText("2");

  await button(cap, "Forward").click();
  await expect(cap.locator(".story h3")).toHaveText("Split 1 into 3");

  await openTab(own, "Paste");
  await own.getByRole("textbox").fill("1 1 1\n2 2 1\n3 3 1\n1 2 -2\n1 3 -2\n2 3 -2");
  await button(own, "Reduce").click();
  await expect(stat(own, "Variables")).toHaveText("3 to 3");
  await field(own, "Standard").check();
  await expect(stat(own, "Variables")).toHaveText("3 to 0");
});
