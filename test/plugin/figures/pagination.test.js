import { paginate } from '../../../plugin/figures/pagination.js';
import { seeded } from '../../support/random.js';
import { seedsUpTo } from '../../support/seeds.js';

const MILLIMETRE = 96 / 25.4;
/** What A4 and Letter have in common within the margins of print.css, less 50 pixels for a caption. */
const PAPER = {
  portrait: { width: (210 - 30) * MILLIMETRE, height: (279.4 - 32) * MILLIMETRE - 50 },
  landscape: { width: (279.4 - 24) * MILLIMETRE, height: (210 - 25) * MILLIMETRE - 50 },
};

const holds = (outer, inner) =>
  outer.x <= inner.x + 1 &&
  outer.y <= inner.y + 1 &&
  inner.x + inner.width <= outer.x + outer.width + 1 &&
  inner.y + inner.height <= outer.y + outer.height + 1;

test('every shape is whole in some part, and every part fits the paper with names of at least 6.3 points', () => {
  const kinds = new Set();
  for (const seed of seedsUpTo(300)) {
    const random = seeded(seed).next;
    const whole = {
      x: -500 * random(),
      y: 300 * random(),
      width: 400 + 6000 * random() ** 2,
      height: 200 + 3000 * random() ** 3,
    };
    const shapes = Array.from({ length: 1 + Math.floor(80 * random()) }, () => {
      const [width, height] = [20 + 300 * random(), 18 + 100 * random()];
      return {
        x: whole.x + random() * (whole.width - width),
        y: whole.y + random() * (whole.height - height),
        width,
        height,
      };
    });
    const gutter = seed % 2 ? 18 : 0;
    const { orientation, scale, parts } = paginate(whole, shapes, gutter);
    kinds.add(`${orientation} ${parts.length > 1}`);
    expect(12 * scale * 0.75).toBeGreaterThanOrEqual(6.29);
    expect(shapes.filter((shape) => !parts.some((part) => holds(part, shape)))).toEqual([]);
    for (const part of parts) {
      expect(part.width * scale + (parts.length > 1 ? gutter : 0)).toBeLessThanOrEqual(PAPER[orientation].width);
      expect(part.height * scale).toBeLessThanOrEqual(PAPER[orientation].height);
      expect(holds(whole, part)).toBe(true);
    }
  }
  expect(kinds.size).toBe(4);
});

test('a stray shape far away costs one page, and not the empty ones on the way to it', () => {
  const task = (x, y) => ({ x, y, width: 100, height: 80 });
  const whole = { x: 0, y: 0, width: 1e9 + 100, height: 1e9 + 80 };
  expect(paginate(whole, [task(0, 0), task(1e9, 1e9)]).parts).toHaveLength(2);
});
