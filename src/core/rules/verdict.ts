/**
 * What one commit did to a post.
 *
 * - `added`, `draft`, `published`: it brought the post in, worked on it as a draft, or first published it.
 * - `edit`: a real update, and the only verdict that moves a modified date.
 * - `layout`: it changed less than the `edits` setting asks for, which by default is the wording.
 * - `sweep`: it changed many posts, and no wording in this one.
 * - `skipped`: it is marked `[skip dates]` or ignored for blame, or is a merge or a revert.
 * - `moved`: it moved the post without an edit.
 */
export type Verdict = 'added' | 'draft' | 'published' | 'edit' | 'layout' | 'sweep' | 'skipped' | 'moved';
