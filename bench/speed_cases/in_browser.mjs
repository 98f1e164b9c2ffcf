// Opens a file in the page, downloads the reduced problem, and prints the seconds that both took.
import { chromium } from "@playwright/test";

import { chromiumPath, onDisk } from "../../tests/browser/support/programs.js";

const [input, output] = process.argv.slice(2);

const browser = await chromium.launch({ executablePath: chromiumPath() });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  await page.goto(onDisk("index.html"));

  const start = performance.now();
  await page.locator("input[type=file]").setInputFiles(input);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download the problem", exact: true }).click(),
  ]);
  await download.saveAs(output);
  console.log((performance.now() - start) / 1000);
} finally {
  await browser.close();
}
