/** The configurations that held in a git revision. */
import { Configurations } from '../../files/configurations.js';
import { readBlobs, type GitRevision } from '../../files/git-revision.js';
import { isInside, placeOf, withoutLinks } from '../../files/paths.js';

/** A configuration or a table outside the repository has no earlier version, so that on the disk stands for it. */
export function earlierConfigurations(now: Configurations, revision: GitRevision, repository: string): Configurations {
  const top = withoutLinks(repository);
  const bytesAt = (path: string): Uint8Array | undefined | 'on disk' => {
    const blob = isInside(top, placeOf(path)) ? revision.blobAt(path) : 'foreign';
    return blob === 'foreign' ? 'on disk' : blob && readBlobs([blob]).get(blob.id);
  };
  return new Configurations({ ...now.options, source: { bytesAt } });
}
