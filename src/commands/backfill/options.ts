export interface BackfillOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. */
  paths?: readonly string[];
  /** Fix only what `check` finds with this `since`. */
  since?: string;
  /** Date one push by when it landed: `BEFORE..AFTER`, or `BEFORE` alone where it ends at HEAD. */
  landed?: string;
  /** Also stage the date changes, and nothing else. */
  stage?: boolean;
  /** Also replace dates that are set. */
  overwrite?: boolean;
  /** Work everything out and write nothing. */
  dryRun?: boolean;
}
