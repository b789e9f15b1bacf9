/** Reads the report on one pathway from its HTML, as far as that can be done without a browser. */
const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

const plain = (html) =>
  html
    .replace(/<(script|style)\b[^]*?<\/\1>/g, '')
    .replace(/<\/?(b|bdi|span|a)\b[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&\w+;/g, (entity) => ENTITIES[entity])
    .replace(/\s+/g, ' ')
    .trim();

const sectionOf = (report, id) => new RegExp(`<section id="${id}"[^]*?</section>`).exec(report)[0];

export const sectionsIn = (report) => Array.from(report.matchAll(/<section id="(\w+)"/g), ([, id]) => id);

export const headingIn = (report) => /<section id="verdict"[^>]* data-heading="([\w-]+)"/.exec(report)[1];

/** The text of a section, or of all of it. */
export const textIn = (report, id) => plain(id ? sectionOf(report, id) : report);

/** The cells of each row of a section's tables, without their headings. */
export const rowsIn = (report, id) =>
  Array.from(sectionOf(report, id).matchAll(/<tr><th scope="row">(.*)<\/tr>/g), ([, cells]) =>
    cells.split('<td>').map(plain),
  );
