import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

/** Fails on any finding of axe, however minor, in a part of the page. */
export async function expectNoFinding(page, part = "html") {
  const axe = new AxeBuilder({ page }).include(part).exclude("iframe").setLegacyMode();
  const { violations } = await axe.analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
    [],
  );
}
