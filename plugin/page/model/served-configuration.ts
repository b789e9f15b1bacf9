/** Gives the plugin the configuration of the open model, and keeps that in step with the file on the disk. */
import type Modeler from 'bpmn-js/lib/Modeler.js';
import type { HostConfiguration } from '../../features/model/configured.js';
import type { OntimeModel } from '../../features/model/model.js';
import { fetchConfiguration } from '../served.js';

/** While the server is down nothing is checked, so the configuration is needed only once it is back. */
const RETRY_MILLISECONDS = 1000;

export interface FetchedConfiguration {
  path: string;
  configuration?: HostConfiguration;
  problem?: string;
  /** Whether the server did not say. */
  isUnknown?: boolean;
}

/** Never rejects. The code that applies a configuration loads only if there is one. */
export async function configurationOf(path: string): Promise<FetchedConfiguration> {
  try {
    const { configuration: values, problem } = await fetchConfiguration(path);
    if (!values) return { path, problem };
    const { configurerOf } = await import('../../../src/bpmn/configured/configurer.js');
    return { path, configuration: { values, configurer: configurerOf(values) } };
  } catch (error) {
    return { path, problem: `The configuration cannot be fetched. ${(error as Error).message}`, isUnknown: true };
  }
}

export class ServedConfiguration {
  current: FetchedConfiguration = { path: '' };
  private retry?: ReturnType<typeof setTimeout>;

  /** `onChange` is told when the configuration of the open model has changed on the disk. */
  constructor(
    private readonly modeler: Modeler,
    private readonly onChange: () => void,
  ) {
    // Whoever edits the file does so in another window.
    addEventListener('focus', () => void this.refresh());
  }

  /** To be called before the model is imported. */
  use(fetched: FetchedConfiguration): void {
    // Without word from the server, the model gets no verdict only if a configuration is to be expected.
    const isExpected = this.current.configuration ?? this.current.problem;
    this.current = fetched.isUnknown && !isExpected ? { ...fetched, problem: undefined } : fetched;
    this.modeler.get<OntimeModel>('ontimeModel').configure(this.current.configuration, this.current.problem);
    clearTimeout(this.retry);
    if (fetched.isUnknown) this.retry = setTimeout(() => void this.refresh(), RETRY_MILLISECONDS);
  }

  /** `path` is where the model is kept now, if it has been saved under another name. */
  async refresh(path = this.current.path): Promise<void> {
    if (!path) return;
    const before = (this.current = { ...this.current, path });
    const fetched = await configurationOf(path);
    if (before !== this.current || (fetched.isUnknown && !before.isUnknown)) return;
    const [was, is] = [before, fetched].map((each) => JSON.stringify(each));
    if (was === is && !fetched.isUnknown) return;
    this.use(fetched);
    if (!fetched.isUnknown) this.onChange();
  }
}
