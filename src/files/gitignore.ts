/** The `.gitignore` rules that hold in a folder. Folders and paths here are absolute. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** The outermost first. */
export type IgnoreRules = { folder: string; patterns: Ignore }[];

/** As in git, the innermost file that speaks of a path has the last word. */
export function isIgnored(rules: IgnoreRules, path: string, isFolder = false): boolean {
  for (let i = rules.length - 1; i >= 0; i--) {
    const { ignored, unignored } = test(rules[i], path, isFolder);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules in a folder, given those of its parent. A file that ignores the whole folder has been overruled. */
export function rulesWithin(outer: IgnoreRules, folder: string): IgnoreRules {
  const rules = outer.filter((rule) => !test(rule, folder, true).ignored);
  try {
    const patterns = ignore({ ignoreCase: false }).add(readFileSync(join(folder, '.gitignore'), 'utf8'));
    return [...rules, { folder, patterns }];
  } catch {
    return rules;
  }
}

/** The rules in a folder that the user named: from the top of its repository down, or else from the working folder. */
export function rulesAt(folder: string): IgnoreRules {
  const lineage = [folder];
  while (!existsSync(join(lineage[0], '.git')) && dirname(lineage[0]) !== lineage[0])
    lineage.unshift(dirname(lineage[0]));
  const top = existsSync(join(lineage[0], '.git')) ? 0 : lineage.indexOf(process.cwd());
  return lineage.slice(top).reduce(rulesWithin, []);
}

function test({ folder, patterns }: IgnoreRules[number], path: string, isFolder: boolean): ReturnType<Ignore['test']> {
  return patterns.test(relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : ''));
}
