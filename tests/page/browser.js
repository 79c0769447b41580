// Makes pages with the program named by QRW, and opens them as files in headless Chromium.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** A system with an arrow in it is the text of a file. Status 3, a partial answer, is accepted. */
function qrw(command, system, ...rest) {
  const input = system.includes("->") ? system : undefined;
  const run = spawnSync(process.env.QRW ?? "qrw", [command, input ? "-" : system, ...rest], {
    input,
    encoding: "utf8",
    timeout: 60000,
  });
  assert.ok(run.status === 0 || run.status === 3, run.error ?? run.stderr);
  return run.stdout;
}

export function answer(...args) {
  return JSON.parse(qrw(...args, "--json"));
}

function launch() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  assert.ok(executablePath, "chromium is not on PATH");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}

/** What a reader sees and does. */
class Reader {
  constructor(page, file) {
    this.page = page;
    this.file = file;
  }

  /** Returns the size of the page in bytes. */
  async open(system, word, ...options) {
    qrw("explore", system, word, ...options, "-o", this.file);
    await this.page.goto(pathToFileURL(this.file).href);
    return statSync(this.file).size;
  }

  /** Reloads the page without its embedded figures, so that it must find them itself. */
  async forgetFigures() {
    const text = readFileSync(this.file, "utf8");
    const without = text.replace(/"ways":\[\[[^"]*\]/, '"ways":[]');
    assert.ok(without.length < text.length);
    writeFileSync(this.file, without);
    await this.page.reload();
  }

  text(id) {
    return this.page.textContent(`#${id}`);
  }

  async word() {
    return (await this.page.locator(".letter").allTextContents()).join(" ");
  }

  /** The rows of the table, each as [position and rule, shortest, longest]. */
  choices() {
    return this.page.$$eval("#choices tr", (rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
    );
  }

  async press(keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Lets a strategy play until it stops, on a clock that does not wait. */
  async play(strategy) {
    await this.page.selectOption("#strategy", strategy);
    await this.press("p");
    while ((await this.text("play-label")) === "Pause") await this.page.clock.runFor(6000);
  }
}

/** Runs each scenario as a test, which also fails if its page logs an error or loads anything. */
export function testPages(title, scenarios) {
  test(title, async (suite) => {
    const browser = await launch();
    const folder = mkdtempSync(join(tmpdir(), "qrw-page-"));
    const file = join(folder, "page.html");
    try {
      for (const [name, scenario] of Object.entries(scenarios)) {
        await suite.test(name, { timeout: 120000 }, async () => {
          const page = await browser.newPage({ offline: true });
          const faults = [];
          page.on("pageerror", (error) => faults.push(error.message));
          page.on("console", (message) => faults.push(message.text()));
          page.on(
            "request",
            (request) => request.url() === pathToFileURL(file).href || faults.push(request.url()),
          );
          await page.clock.install({ time: 0 });
          await page.clock.pauseAt(60000);
          await scenario(new Reader(page, file));
          await page.close();
          assert.deepEqual(faults, []);
        });
      }
    } finally {
      await browser.close();
      rmSync(folder, { recursive: true });
    }
  });
}
