/** `ontime compare`: what has become of the limits since a git revision or an earlier report. */
import { changedFiles } from '../../batch/compare/changed-files.js';
import { changesIn } from '../../batch/compare/changes.js';
import { earlierConfigurations } from '../../batch/compare/earlier-configurations.js';
import { pairWithReport, readReport, ReportError } from '../../batch/compare/earlier-report.js';
import { asMarkdown } from '../../batch/compare/markdown.js';
import { asText } from '../../batch/compare/text.js';
import type { ComparedReports } from '../../batch/compare/versions.js';
import { checkAll, type BatchRun } from '../../batch/run/check-all.js';
import { ConfigurationError } from '../../configuration/configuration-error.js';
import { findFiles, isGlob, splitGlob, type FoundFile } from '../../files/find.js';
import { commitOf, GitError, GitRevision } from '../../files/git-revision.js';
import { isInside, placeOf, repositoryOf, withoutLinks } from '../../files/paths.js';
import { bytesOf, ProcessIndex } from '../../files/process-index.js';
import { scopeOf } from '../../files/scope.js';
import { statIfPresent } from '../../files/stat.js';
import type { FileReport } from '../../pipeline/report/report.js';
import { interruption } from '../interruption.js';
import { Progress } from '../progress.js';
import { fileOutput, refuseToOverwrite, standardOutput } from '../report-output.js';
import { refuseWrongPaths, startRunner, type RunnerFlags } from '../runner.js';
import { UsageError } from '../usage-error.js';

interface CompareFlags extends RunnerFlags {
  format: 'text' | 'markdown';
  output?: string;
}

/** Some files to check, and where they, their configurations and the processes that they call are read from. */
type Side = { paths: string[] } & Pick<BatchRun, 'index' | 'contents' | 'configurations'>;

/** The files that the paths give now, and the paths that give none. */
interface Found {
  paths: string[];
  present: string[];
  /** Those of them that no configuration leaves out. */
  kept: string[];
  missing: FoundFile[];
}

class Interrupted extends Error {}

export async function compareCommand(base: string, given: string[], flags: CompareFlags): Promise<void> {
  const paths = given.length > 0 ? given : ['.'];
  refuseWrongPaths([base, ...paths]);
  const isReport = statIfPresent(base)?.isDirectory() === false;
  const found = await find(paths, flags);
  if (flags.output !== undefined) await refuseToOverwrite(flags.output, flags.configurations);
  if (isReport && flags.output !== undefined && withoutLinks(flags.output) === withoutLinks(base))
    throw new UsageError(`The comparison would overwrite the report ${base}. Give --output another name.`);
  const file = flags.output === undefined ? undefined : fileOutput(flags.output);
  try {
    const changes = changesIn(await (isReport ? withReport : withRevision)(base, found, flags));
    await (file ?? standardOutput).write(flags.format === 'markdown' ? asMarkdown(changes) : asText(changes));
    file?.finish();
    if (file) await standardOutput.write(asText(changes));
  } catch (error) {
    if (error instanceof GitError) throw new UsageError(`The revision ${base} cannot be read: ${error.message}`);
    if (!(error instanceof Interrupted)) throw error;
    process.exitCode = Number(error.cause);
  }
}

async function find(paths: string[], flags: CompareFlags): Promise<Found> {
  const files = await findFiles(paths, flags);
  const isMissing = ({ path, problem }: FoundFile): boolean => problem !== undefined || !statIfPresent(path);
  const present = files.filter((file) => !isMissing(file));
  return {
    paths,
    present: present.map(({ path }) => path),
    kept: (await flags.configurations.kept(paths, present, flags)).map(({ path }) => path),
    missing: files.filter(isMissing),
  };
}

/** A path that gives no file now is right if it gave one before. Otherwise a slip would pass for "no change". */
function refuseMissing({ missing }: Found, earlierPaths: string[]): void {
  for (const { path, problem = 'There is no such file.' } of missing)
    if (!earlierPaths.some(scopeOf([path]))) throw new UsageError(`${path}: ${problem}`);
}

async function withReport(base: string, found: Found, flags: CompareFlags): Promise<ComparedReports> {
  const earlier = reportAt(base);
  refuseMissing(
    found,
    earlier.map(({ path }) => path),
  );
  const [present] = await measure([{ paths: found.kept, configurations: flags.configurations }], flags);
  const versions = pairWithReport(earlier, [...present.values()], found.paths);
  if (earlier.length > 0 && present.size > 0 && !versions.some(({ before, now }) => before && now))
    throw new UsageError(
      `The report ${base} has none of these files. It has ${earlier[0].path}, for one. Run this in the folder in which it was written.`,
    );
  return { base, total: versions.length, versions };
}

function reportAt(path: string): FileReport[] {
  try {
    return readReport(path);
  } catch (error) {
    if (!(error instanceof ReportError)) throw error;
    const cure = 'Name a git revision first, or a file that "ontime check --explain --format json" has written.';
    throw new UsageError(`${path} is no report to compare with. ${error.message} ${cure}`);
  }
}

async function withRevision(base: string, found: Found, flags: CompareFlags): Promise<ComparedReports> {
  const repository = repositoryOfAll(found.paths, base);
  const commit = commitOf(repository, base);
  if (!commit)
    throw new UsageError(
      `${base} is neither a report nor a revision of this repository. A shallow clone may lack it: fetch it first.`,
    );
  const revision = new GitRevision(repository, commit);
  const { configurations: now, ignore } = flags;
  const before = earlierConfigurations(now, revision, repository);
  const { pairs, earlierPaths, presentPaths, earlierBytes } = await changedFiles(revision, found.paths, found.present, {
    before,
    now,
    ignore,
  }).catch((error) => {
    // The present configurations have all been read by now.
    if (!(error instanceof ConfigurationError)) throw error;
    throw new UsageError(`In ${base}, ${error.message} Compare with another revision, or add --no-config.`);
  });
  refuseMissing(found, earlierPaths);

  const earlierIndex = new ProcessIndex(earlierPaths, (path) => earlierBytes.get(path) ?? bytesOf(path));
  const [earlier, present] = await measure(
    [
      {
        paths: pairs.flatMap(({ before }) => before ?? []),
        index: earlierIndex,
        contents: earlierBytes,
        configurations: before,
      },
      { paths: pairs.flatMap(({ now }) => now ?? []), index: new ProcessIndex(presentPaths), configurations: now },
    ],
    flags,
  );
  return {
    base: commit.startsWith(base) ? commit.slice(0, 7) : `${base} (${commit.slice(0, 7)})`,
    total: presentPaths.length + pairs.filter(({ now }) => now === undefined).length,
    versions: pairs.map(({ before = '', now = '' }) => ({ before: earlier.get(before), now: present.get(now) })),
  };
}

/** That of the working folder if all paths lie in it, and otherwise that of the first path. */
function repositoryOfAll(paths: string[], base: string): string {
  const places = paths.map((path) => (isGlob(path) ? splitGlob(path).folder : path));
  const real = places.map((place) => (statIfPresent(place)?.isFile() ? placeOf(place) : withoutLinks(place)));
  const repository = [repositoryOf('.'), repositoryOf(real[0])].find(
    (top) => top !== undefined && real.every((place) => isInside(top, place)),
  );
  if (repository) return repository;
  throw new UsageError(
    `There is no report ${base}, and the files do not lie in one git repository that could have it as a revision.`,
  );
}

/** The reports of each side by path, with the miss or the slack of each limit. */
async function measure(sides: Side[], flags: CompareFlags): Promise<Map<string, FileReport>[]> {
  const files = sides.flatMap(({ paths }) => paths.map((path) => ({ path })));
  const reports = sides.map(() => new Map<string, FileReport>());
  if (files.length === 0) return reports;
  const { decisions, reaction, maxRepeats, start, timeout, explainTimeout, memory } = flags;
  const options = {
    decisions,
    reaction,
    maxRepeats,
    start,
    timeout,
    explainTimeout,
    memory,
    measure: 'slack' as const,
  };
  const [runner, signal] = [await startRunner(files, flags), interruption()];
  const progress = new Progress(files.length, process.stderr);
  try {
    for (const [at, { paths, ...source }] of sides.entries()) {
      const run = { ...source, runner, options, signal, onChecked: () => progress.advance() };
      const own = paths.map((path) => ({ path }));
      for await (const { report } of checkAll(own, run)) reports[at].set(report.path, report);
    }
  } finally {
    progress.stop();
    await runner.close();
  }
  if (signal.aborted) throw new Interrupted('The comparison was stopped.', { cause: signal.reason });
  return reports;
}
