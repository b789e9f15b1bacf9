/** What the configuration of a file does to the options of its check and to its report. */
import type {
  ConfiguredSetting,
  ModelConfiguration,
  QuestionFlags,
} from '../../bpmn/configured/model-configuration.js';
import { raisedErrorIn, withSeverities } from '../../check/severities.js';
import type { ConfiguredFile, ConfiguredOptions, SourceText } from '../options.js';
import type { FileFindings } from '../report/verdict-report.js';
import { networkTextOf } from './network-text.js';

/**
 * The options, with the configuration's flags where they have none. The `flags` of the `configuration` among them are
 * then those that were taken. A network states its own reaction and has no loops, so it takes only `decisions`.
 */
export function configuredOptions<Options extends QuestionFlags>(
  file: ConfiguredFile | (SourceText & ConfiguredOptions),
  options: Options,
): Options & ConfiguredOptions {
  const { configuration } = file;
  if (!configuration) return options;
  const { decisions } = configuration.flags;
  const flags = networkTextOf(file) === undefined ? configuration.flags : { ...(decisions && { decisions }) };
  return withConfiguration({ ...configuration, flags }, options);
}

/** As `configuredOptions`, for a model that has been read already. */
export function withConfiguration<Options extends QuestionFlags>(
  configuration: ModelConfiguration,
  options: Options,
): Options & ConfiguredOptions {
  const taken = Object.entries(configuration.flags).filter(
    ([name]) => options[name as keyof QuestionFlags] === undefined,
  );
  const flags = Object.fromEntries(taken);
  return { ...options, ...flags, configuration: { ...configuration, flags } };
}

/** The findings with the configuration's severities, and with a list of all that came from it. */
export function configuredFindings(
  findings: FileFindings,
  { path, flags, severities: all }: ModelConfiguration,
  settings: ConfiguredSetting[] = [],
): FileFindings {
  const { diagnostics: found, ...rest } = findings;
  const diagnostics = withSeverities(found, all);
  const changed = found.filter((each) => !diagnostics.includes(each));
  const severities = Object.fromEntries(changed.map(({ code }) => [code, all[code]]));
  const configuration = { path, settings, flags, severities };
  const raised = raisedErrorIn(diagnostics, findings.verdict);
  if (raised) return { verdict: 'invalid', summary: raised.message, configuration, diagnostics };
  return { ...rest, configuration, diagnostics };
}
