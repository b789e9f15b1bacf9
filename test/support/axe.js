/**
 * Runs axe-core, the accessibility checker, on a Playwright page as it is now.
 *
 *   expect(await axeViolations(page)).toEqual([]);
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/**
 * One line for each element that breaks a rule: the rule, the element and the cure. All of axe's default rules apply,
 * its best practices too. `within` is a CSS selector, for a part of the page.
 */
export async function axeViolations(page, within) {
  // A script tag would be refused by the page's content security policy.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  const violations = await page.evaluate(async (selector) => {
    // An element that is still fading in has too little contrast.
    const ending = document.getAnimations().filter(({ effect }) => effect.getComputedTiming().endTime < Infinity);
    await Promise.allSettled(ending.map(({ finished }) => finished));
    return (await window.axe.run(selector ?? document, { resultTypes: ['violations'], preload: false })).violations;
  }, within);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} at ${target.join(' ')}: ${failureSummary.replace(/\s+/g, ' ')}`),
  );
}
