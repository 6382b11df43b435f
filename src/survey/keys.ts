import { parseDate } from '../dates/parse.js';
import { type KeyPath, samePath } from '../frontmatter/syntax.js';
import { PRESETS } from '../generators/index.js';
import type { Site } from '../generators/site.js';
import { commonest, once } from '../remembered.js';
import { isDefaultKey, partnerOf, type Role } from '../rules/keys.js';
import {
  type Habits,
  isOpen,
  originOf,
  type Profile,
  type Spelling,
  type UsualKey,
} from '../rules/profile.js';
import type { Glance } from './glance.js';

/** A post's surroundings. Each is read on the first call. */
export interface Neighbours {
  isBlog: boolean;
  /** The pages of its own collection. */
  near(): Glance[];
  /** Those of each collection of its site. */
  far(): Glance[][];
}

/** Whether at least half of the pages have the date. `nameDate` finds one in a file's name. */
export function mostHave(pages: readonly Glance[], role: Role, nameDate?: RegExp): boolean {
  const dated = pages.filter((page) => page[role] || (role === 'published' && nameDate?.test(page.path)));
  return dated.length > 0 && dated.length * 2 >= pages.length;
}

function commonestKey(pages: readonly Glance[], role: Role): KeyPath | undefined {
  return commonest(pages.flatMap((page) => page[role]?.key.join('\0') ?? []))?.split('\0');
}

/** Works out the keys and the spelling for the dates that a collection's posts lack. */
export class CollectionHabits implements Habits {
  private readonly profile: Profile;
  private readonly site: Site;
  private readonly neighbours: Neighbours;
  private readonly published = once(() => this.publishedKey());
  private readonly usualModified = once(() => this.neighboursModified());
  private readonly spellings = {
    published: once(() => this.spellingOf('published')),
    modified: once(() => this.spellingOf('modified')),
  };

  constructor(profile: Profile, site: Site, neighbours: Neighbours) {
    this.profile = profile;
    this.site = site;
    this.neighbours = neighbours;
  }

  key(role: Role, published?: UsualKey): UsualKey | undefined {
    return role === 'published' ? this.published() : this.modifiedKey(published);
  }

  spelling(role: Role): Spelling | undefined {
    return this.spellings[role]();
  }

  private given(role: Role, addable: boolean): UsualKey | undefined {
    const [key] = this.profile[role];
    return key && { key, origin: originOf(this.profile, role), addable };
  }

  private readonly isDated = once(() => mostHave(this.neighbours.near(), 'published', this.profile.nameDate));

  /** A date cannot reorder a blog, pages that have dates already, or a site's only page. */
  private takesDates(): boolean {
    const { site, neighbours, profile } = this;
    if (!site.undated || neighbours.isBlog || profile.named?.includes('published') || this.isDated())
      return true;
    return neighbours.near().length <= 1 && neighbours.far().flat().length <= 1;
  }

  private publishedKey(): UsualKey | undefined {
    const { profile, neighbours } = this;
    if (!isOpen(profile, 'published'))
      return this.given('published', profile.published.length > 0 && this.takesDates());
    const near = neighbours.near();
    const key = commonestKey(near, 'published');
    const hasPreset = profile.published.length > 0 && profile.preset !== 'none';
    if (key && (this.isDated() || hasPreset || isDefaultKey(key)))
      return { key, origin: 'collection', addable: this.takesDates() };
    // Where the generator asks for no published date, pages that have only a modified one need no other.
    const isFree = !hasPreset || (this.site.open && !neighbours.isBlog);
    const modified = commonestKey(near, 'modified');
    if (isFree && !key && modified && !isDefaultKey(modified)) return undefined;
    if (key && profile.preset === 'none') return { key, origin: 'collection', addable: neighbours.isBlog };
    return this.given('published', this.takesDates());
  }

  /** A site reads its modified date in one way, so one collection's key holds for the next. */
  private neighboursModified(): KeyPath | undefined {
    const { near, far } = this.neighbours;
    const published = commonestKey(near(), 'published') ?? [];
    const alike = (): Glance[] =>
      far()
        .flat()
        .filter((page) => samePath(page.published?.key ?? [], published));
    return commonestKey(near(), 'modified') ?? commonestKey(alike(), 'modified');
  }

  private takesModified(published: UsualKey | undefined): boolean {
    if (!published || published.addable || this.profile.named?.includes('modified')) return true;
    const { undated = 'no key' } = this.site;
    return undated !== 'no key' || mostHave(this.neighbours.near(), 'modified');
  }

  private modifiedKey(published: UsualKey | undefined): UsualKey | undefined {
    const { profile, site } = this;
    const addable = this.takesModified(published);
    if (!isOpen(profile, 'modified')) return this.given('modified', addable);
    // The two default keys belong together, and most commits are spared reading the neighbours.
    const key = published && isDefaultKey(published.key) ? undefined : this.usualModified();
    if (key && !samePath(key, published?.key ?? [])) return { key, origin: 'collection', addable };
    const isPresets = samePath(published?.key ?? [], site.traits.published[0] ?? []);
    if (!published || isPresets || !(site.partner || isDefaultKey(published.key)))
      return this.given('modified', addable);
    const partner = partnerOf(published.key, site.partner ?? '');
    return samePath(partner, published.key)
      ? this.given('modified', addable)
      : { key: partner, origin: 'partner', addable };
  }

  /** Dates under the settings' keys and the preset's have a spelling of their own. */
  private spellingOf(role: Role): Spelling | undefined {
    const { profile, site } = this;
    const key = this.key(role, this.published())?.key ?? [];
    const isPresets = samePath(key, PRESETS[site.name].traits[role]?.[0] ?? []) || isDefaultKey(key);
    if (profile.named?.includes(role) || isPresets) return undefined;
    const spellings = this.neighbours.near().flatMap(({ [role]: seen }) => {
      const [, quote = '', text = ''] = /^(["']?)(.*?)\1$/.exec(seen?.value ?? '') ?? [];
      const date = parseDate(text, profile);
      return typeof date === 'string' ? [] : JSON.stringify({ pattern: date.pattern, quote });
    });
    const usual = commonest(spellings);
    return usual && JSON.parse(usual);
  }
}
