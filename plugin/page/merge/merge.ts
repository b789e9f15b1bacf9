/**
 * Saving by a three-way merge. bpmn-js writes only what it has understood of a file, in its own spelling. So two of
 * its texts are compared, `opened` and `edited`, and only their differences are made in the file's own text.
 * Whatever the user has not touched stays as it is: other vendors' markup, comments, prefixes, order and spacing.
 */
import { restoreIds } from '../../../src/bpmn/read/preparse/safe-ids.js';
import { restoreForeign } from './foreign.js';
import { byUniqueId, pairById, pairByPlace, type Pairs } from './pairing.js';
import { declarationsToMove, Prefixes } from './prefixes.js';
import { descendants, idOf, nameOf, parseTree, plainAttributesOf, textOf, type Scope, type Tag } from './tree.js';

export interface Versions {
  file: string;
  /** The file made fit for bpmn-js: the same elements in the same order, with ids that it takes. */
  importable: string;
  /** What the modeler wrote before the first edit. */
  opened: string;
  edited: string;
  /** For each id that the user has changed, the one it had. */
  formerIds: Map<string, string>;
  /** Whether the page made the layout, which is then saved without an edit. */
  laidOut?: boolean;
}

export function mergeEdits(versions: Versions): string {
  const { root, after } = parseTree(versions.file);
  return root.before + new Merger(root, versions).writeRoot() + after;
}

/** The indentation at the end of `space`, if a line starts in it. */
const indentIn = (space: string | undefined): string | undefined => /\n([ \t]*)$/.exec(space ?? '')?.[1];

const isLayout = ({ uri }: Tag): boolean => uri.endsWith('/spec/BPMN/20100524/DI');

class Merger {
  private readonly edited: Tag;
  private readonly toOpened: Pairs;
  private readonly toFile: Pairs = new Map();
  /** The elements of the file that the modeler knows of. All others are kept as they are. */
  private readonly understood = new Set<Tag>();
  private readonly prefixes: Prefixes;
  private readonly newline: string;
  private readonly indentStep: string;

  constructor(file: Tag, versions: Versions) {
    const opened = parseTree(versions.opened).root;
    this.edited = parseTree(versions.edited).root;
    this.toOpened = pairById(opened, this.edited, versions.formerIds);
    restoreForeign(this.toOpened);
    this.findInFile(opened, parseTree(versions.importable).root, file, versions.laidOut);
    this.prefixes = new Prefixes(file);
    this.newline = /\r?\n/.exec(versions.file)?.[0] ?? '\n';
    this.indentStep = indentIn(file.children[0]?.before) || '  ';
  }

  writeRoot(): string {
    return this.write(this.edited, {}, '');
  }

  private findInFile(opened: Tag, importable: Tag, file: Tag, laidOut = false): void {
    const inFile = descendants(file);
    const twins = new Map(descendants(importable).map((tag, position) => [tag, inFile[position]]));
    for (const [tag, partner] of pairByPlace(importable, opened)) {
      this.toFile.set(tag, twins.get(partner)!);
      this.understood.add(twins.get(partner)!);
    }
    // bpmn-js gives a collapsed sub-process a diagram of its own and moves its shapes there. The file follows suit only
    // once that diagram is edited.
    const made = laidOut ? [] : opened.children.filter((tag) => isLayout(tag) && !this.toFile.has(tag));
    const sources = (tags: Tag[]): Set<string> => new Set(tags.filter(isLayout).map(({ source }) => source));
    const [before, after] = [sources(made), sources(this.edited.children)];
    this.edited.children = this.edited.children.filter(({ source }) => !before.has(source));
    const untouched = new Set(made.filter(({ source }) => after.has(source)).flatMap(descendants));
    const byId = byUniqueId(opened);
    for (const [tag, twin] of twins) {
      const namesake = byId.get(idOf(tag) ?? '');
      if (namesake && isLayout(namesake) && !this.toFile.has(namesake) && !untouched.has(namesake))
        this.understood.add(twin);
    }
  }

  private write(edited: Tag, outer: Scope, indent: string): string {
    const opened = this.toOpened.get(edited);
    const file = opened && this.toFile.get(opened);
    if (!file) return this.writeNew(edited, outer, indent);

    const { scope } = file;
    const name = nameOf(edited) === nameOf(opened) ? file.name : this.prefixes.element(edited, scope);
    const attributes = this.mergeAttributes(file, opened, edited);
    const content =
      textOf(edited) === textOf(opened)
        ? this.mergeChildren(file, opened, edited, indent)
        : this.writeContent(edited, scope, indent);

    const declarations = file.outer ? declarationsToMove(file, outer) : this.prefixes.declarations;
    const start = `<${name}${attributes}${declarations}`;
    if (!file.endTag) return content ? `${start}>${content}</${name}>` : start + file.tagEnd;
    if (file.children.length > 0 && !content.trim()) return `${start} />`;
    return start + file.tagEnd + content + (name === file.name ? file.endTag : `</${name}>`);
  }

  private writeNew(edited: Tag, scope: Scope, indent: string): string {
    const name = this.prefixes.element(edited, scope);
    const attributes = plainAttributesOf(edited).map(
      (attribute) => ` ${this.prefixes.attribute(attribute, edited.scope, scope)}`,
    );
    const content = this.writeContent(edited, scope, indent);
    return `<${name}${attributes.join('')}${content ? `>${content}</${name}>` : ' />'}`;
  }

  private writeContent(edited: Tag, scope: Scope, indent: string): string {
    const inner = indent + this.indentStep;
    const children = edited.children.map((child) => this.newline + inner + this.write(child, scope, inner));
    return restoreIds(textOf(edited)) + children.join('') + (children.length > 0 ? this.newline + indent : '');
  }

  private mergeAttributes(file: Tag, opened: Tag, edited: Tag): string {
    const [before, after] = [opened, edited].map(
      (tag) => new Map(plainAttributesOf(tag).map((attribute) => [nameOf(attribute), attribute])),
    );
    const merged = new Map(file.attributes.map((attribute) => [nameOf(attribute), attribute.source]));
    for (const name of before.keys()) if (!after.has(name)) merged.delete(name);
    for (const [name, attribute] of after) {
      if (attribute.value === before.get(name)?.value) continue;
      const space = /^\s+/.exec(merged.get(name) ?? '')?.[0] ?? ' ';
      merged.set(name, space + this.prefixes.attribute(attribute, edited.scope, file.scope));
    }
    return [...merged.values()].join('');
  }

  private mergeChildren(file: Tag, opened: Tag, edited: Tag, indent: string): string {
    const { staying, arriving } = this.placeChildren(opened, edited);
    const inner = indentIn(file.children[0]?.before) ?? indent + this.indentStep;
    const arrivals = (after: Tag | undefined): string =>
      (arriving.get(after) ?? []).map((child) => this.newline + inner + this.write(child, file.scope, inner)).join('');

    let content = arrivals(undefined);
    for (const child of file.children) {
      const current = staying.get(child);
      if (current) content += child.before + this.write(current, file.scope, inner) + arrivals(child);
      else if (!this.understood.has(child)) content += child.before + child.source;
      else content += child.before.trimEnd();
    }
    const gainsFirstChild = content && file.children.length === 0 && !file.rest.includes('\n');
    return content + file.rest + (gainsFirstChild ? this.newline + indent : '');
  }

  /** By the child in the file: the edited one that stays in its place, and the new or moved ones that follow it. */
  private placeChildren(opened: Tag, edited: Tag): { staying: Pairs; arriving: Map<Tag | undefined, Tag[]> } {
    const positions = new Map(opened.children.map((child, position) => [child, position]));
    const staying: Pairs = new Map();
    let following: Tag[] = [];
    const arriving = new Map<Tag | undefined, Tag[]>([[undefined, following]]);
    let reached = -1;
    for (const child of edited.children) {
      const was = this.toOpened.get(child);
      const inFile = was && this.toFile.get(was);
      if (inFile && (positions.get(was) ?? -1) > reached) {
        reached = positions.get(was)!;
        staying.set(inFile, child);
        arriving.set(inFile, (following = []));
      } else if (inFile || isLayout(child) || was?.source !== child.source) following.push(child);
      // What is left is bpmn-js's own spelling of something that the file says in another way.
    }
    return { staying, arriving };
  }
}
