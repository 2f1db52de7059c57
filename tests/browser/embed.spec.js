import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { STRICT, TINY, test, throughputIn } from "./support/hosts.js";

const script = (site) => `<script src="${site}hop-cache.js"></script>`;
const embed = (attributes = "", more = "") =>
  `<hop-cache link="#${TINY}${more}" ${attributes}></hop-cache>`;
const timeOf = (element) => element.evaluate(({ metrics }) => metrics?.time ?? -1);

/** The console's complaints about a content security policy, from every frame. */
function violations(page) {
  const found = [];
  page.on(
    "console",
    (message) => /Content.Security.Policy/i.test(message.text()) && found.push(message.text()),
  );
  return found;
}

test("the Share dialog's two snippets show what its preview shows on another site", async ({
  page,
  playground,
  hosts,
}) => {
  await page.goto(`${await hosts.site()}#${TINY}&t=2000`);
  await playground.button("Share").click();
  await playground.button("Embed").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Legend").uncheck();
  await dialog.getByLabel("Cache size").check();
  await dialog.getByLabel("Theme").selectOption("dark");
  const throughput = await throughputIn(dialog.frameLocator("iframe"));
  const { violations } = await new AxeBuilder({ page }).include("dialog").setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
  const snippets = [await dialog.getByLabel("Code to paste").inputValue()];
  await playground.button("<hop-cache>").click();
  snippets.push(await dialog.getByLabel("Code to paste").inputValue());

  await page.goto(await hosts.course(snippets.join("")));
  for (const element of await page.locator("iframe").all()) {
    await element.scrollIntoViewIfNeeded();
    const frame = element.contentFrame();
    expect(await throughputIn(frame)).toBe(throughput);
    await expect(frame.locator("html")).toHaveAttribute("data-theme", "dark");
    await expect(frame.locator("hop-settings label")).toHaveText([/Cache size/]);
    await expect(frame.getByText("From a source")).toHaveCount(0);
  }
});

test("three embeds answer their host separately, under strict policies and a wrong MIME type", async ({
  page,
  hosts,
}) => {
  const found = violations(page);
  const site = await hosts.site({
    wasmType: "text/plain",
    headers: { "content-security-policy": STRICT },
  });
  const { origin } = new URL(site);
  const policy = `default-src 'none'; script-src ${origin}; frame-src ${origin}`;
  const body = script(site) + embed('panels="scores"').repeat(3);
  await page.goto(await hosts.course(body, { headers: { "content-security-policy": policy } }));
  const [first, second, third] = await page.locator("hop-cache").all();

  await first.evaluate((it) => it.set({ policy: "none", seed: 3 }).then(() => it.seek(3000)));
  await second.evaluate((it) => it.seek(1000));
  const refusal = await third.evaluate((it) => it.set({ gama: 1 }).catch(({ message }) => message));
  expect(refusal).toContain("did you mean gamma?");
  const ofLink = await third.evaluate((it) =>
    it.set({ preset: "leu" }).catch(({ message }) => message),
  );
  expect(ofLink).toContain("give the embed another link");
  await expect.poll(() => first.evaluate(({ metrics }) => metrics?.finished)).toBe(true);
  await expect.poll(() => timeOf(second)).toBe(1000);
  const { metrics, currentLink } = await first.evaluate(({ metrics, currentLink }) => ({
    metrics,
    currentLink,
  }));
  expect(metrics.measures.served).toBeGreaterThan(0);
  expect(metrics.measures).toEqual(metrics.versus);
  expect(currentLink).toContain("policy=none&seed=3");

  await third.evaluate((it) => it.play());
  await expect.poll(() => timeOf(third)).toBeGreaterThan(501);
  await third.evaluate((it) => it.pause());
  await expect.poll(() => third.evaluate(({ metrics }) => metrics.playing)).toBe(false);
  expect(await timeOf(second)).toBe(1000);
  expect(found).toEqual([]);
});

test("an embed obeys only its parent, and the element believes only its frame", async ({
  page,
  hosts,
}) => {
  const body = `${script(await hosts.site())}${embed('panels="scores"', "&t=800")}<iframe name="other" srcdoc="x"></iframe>`;
  await page.goto(await hosts.course(body));
  const element = page.locator("hop-cache");
  await expect.poll(() => timeOf(element)).toBe(800);
  await page.frame("other").evaluate(() => {
    const frame = parent.document.querySelector("hop-cache").shadowRoot.firstChild;
    frame.contentWindow.postMessage({ hopcache: 1, type: "set", values: { seed: 66 } }, "*");
    parent.postMessage({ hopcache: 1, type: "height", height: 1 }, "*");
  });
  await element.evaluate((it) => it.set({ gamma: 2 }));
  expect(await element.evaluate(({ currentLink }) => currentLink)).toMatch(/gamma=2&duration/);
  expect((await element.boundingBox()).height).toBeGreaterThan(50);
});

test("a sandboxed frame runs without CORS headers, under a strict policy too", async ({
  page,
  hosts,
}) => {
  const found = violations(page);
  const policy = STRICT.replace("worker-src 'self'", "worker-src 'self' blob:").replace(
    /(font|img)-src 'self'/g,
    "$& data:",
  );
  const site = await hosts.site({ headers: { "content-security-policy": policy } });
  const frame = `<iframe sandbox="allow-scripts" src="${site}#embed=1&panels=scores&t=900&${TINY}"></iframe>`;
  await page.goto(await hosts.course(frame + script(site) + embed('sandbox panels="scores"')));
  await page.locator("hop-cache").evaluate((it) => it.seek(900));
  await expect.poll(() => timeOf(page.locator("hop-cache"))).toBe(900);
  const [plain, wrapped] = (await page.locator("iframe").all()).map((it) => it.contentFrame());
  expect(await throughputIn(plain)).toBe(await throughputIn(wrapped));
  await plain.getByRole("button", { name: "Copy link" }).click();
  await expect(plain.getByLabel("Copy this by hand")).toHaveValue(/index\.html#v=1&.*t=900/);
  expect(found).toEqual([]);
});

test("an embed fits its height, lets the page scroll, and sleeps off screen", async ({
  page,
  hosts,
}) => {
  const body = `${script(await hosts.site())}${embed("autoplay", "&speed=20")}<div style="height:4000px"></div>`;
  await page.goto(await hosts.course(body));
  const element = page.locator("hop-cache");
  const frame = page.frameLocator("iframe");
  await expect.poll(() => timeOf(element)).toBeGreaterThan(500);
  const slack = () =>
    frame.locator("html").evaluate((it) => Math.abs(it.offsetHeight - innerHeight));
  for (const width of [360, 1000]) {
    await page.setViewportSize({ width, height: 700 });
    await expect.poll(() => frame.locator("html").evaluate(() => innerWidth)).toBe(width - 16);
    await expect.poll(slack).toBeLessThanOrEqual(1);
  }

  await frame.getByRole("application", { name: "Network" }).hover();
  await page.mouse.wheel(0, 2500);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(2000);
  const standsStill = async () => {
    const before = await timeOf(element);
    await page.waitForTimeout(600);
    return (await timeOf(element)) === before;
  };
  await expect.poll(standsStill).toBe(true);
  const asleepAt = await timeOf(element);
  expect(await element.evaluate(({ metrics }) => metrics.playing)).toBe(true);
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(() => timeOf(element)).toBeGreaterThan(asleepAt);
  expect(await page.evaluate(() => history.length)).toBe(2);
});

test("a faulty embed tells its reader and its host", async ({ page, hosts }) => {
  const listen = `<script>document.querySelector("hop-cache").addEventListener("error", (e) => document.title = e.detail.message)</script>`;
  await page.goto(
    await hosts.course(script(await hosts.site()) + embed('panels="scores,chrts"') + listen),
  );
  await expect(page.frameLocator("iframe").locator(".notices")).toContainText(
    '"chrts" is not known',
  );
  await expect(page).toHaveTitle(/chrts/);
});

test("the course page's lessons open and play, and axe finds nothing serious", async ({
  page,
  hosts,
}) => {
  await page.goto(`${await hosts.site()}course/`);
  const lessons = await page.locator("hop-cache").all();
  expect(lessons).toHaveLength(7);
  for (const lesson of lessons) {
    await lesson.scrollIntoViewIfNeeded();
    const frame = lesson.frameLocator("iframe");
    await frame.getByRole("button", { name: "Play", exact: true }).click();
    await expect
      .poll(() => lesson.evaluate(({ metrics }) => metrics?.measures.served))
      .toBeGreaterThan(0);
    await expect(frame.locator(".notices .notice")).toHaveCount(0);
    await lesson.evaluate((it) => it.pause());
  }
  await lessons[4].scrollIntoViewIfNeeded();
  await lessons[4].evaluate((it) => it.seek(600));
  await expect(page.locator("#deaths")).toContainText("The first node died after");
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
});
