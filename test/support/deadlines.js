import { model } from './models.js';
import { shortestDeadline } from './verdicts.js';

/**
 * One test for each `[what, shortest, drawing, more]`: the deadline `shortest` can be met and one less cannot. It is a
 * verdict instead if no deadline helps. `drawing` is a scope, and `more` is the rest of its model.
 */
export function testDeadlines(cases) {
  test.each(cases.map(([what, shortest, drawing, more]) => [what, shortest, model(drawing, more)]))(
    '%s: %s',
    (_, shortest, whole) => expect(shortestDeadline(whole)).toBe(shortest),
  );
}
