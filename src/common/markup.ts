/** A template tag for XML and HTML: whatever is put in stays text, unless it is markup that the tag itself made. */
export class Markup {
  constructor(readonly text: string) {}
}

type Value = string | number | Markup | Markup[];

/** Characters that XML 1.0 has no way to write. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function markup(pieces: TemplateStringsArray, ...values: Value[]): Markup {
  return new Markup(String.raw({ raw: pieces }, ...values.map(written)));
}

function written(value: Value): string {
  if (Array.isArray(value)) return value.map(written).join('');
  if (value instanceof Markup) return value.text;
  return String(value)
    .replace(FORBIDDEN, '\ufffd')
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
