import type { Repository } from '../../io/git/repository.js';
import type { Workspace } from '../workspace.js';
import type { Package } from './package/package.js';
import type { Setup } from './setup.js';
import type { OwnSite } from './site/site.js';

/** Where `init` works. */
export interface InitContext {
  repository: Repository;
  workspace: Workspace;
  packageJson: Package | undefined;
  site: OwnSite;
  setup: Setup;
}
