import { prefixOf } from '../disk/folder.js';
import { below, type Site } from '../generators/site.js';
import { isMarkdownLike } from '../markdown/names.js';
import { remembered } from '../remembered.js';
import type { Profile } from '../rules/profile.js';
import { profileFrom } from '../settings/scope.js';
import { homeOf } from './collections.js';
import { CollectionHabits } from './keys.js';
import { Inclusion, type Place } from './posts.js';
import { Layout } from './survey.js';

/** The one resolution behind every command: which paths are posts, and how each is treated. */
export class Project extends Layout {
  private readonly inclusion = new Inclusion(this);
  private readonly shared = new Map<string, Profile>();
  private readonly profiles = new Map<string, Profile | undefined>();

  private profileAt({ scope, settings, overrides }: Place, site: Site, path: string): Profile {
    const part = site.parts?.find(({ paths }) => paths(below(site, path)));
    const kind = [
      scope.prefix,
      site.prefix,
      site.name,
      part && site.parts?.indexOf(part),
      overrides.map((each) => scope.overrides.indexOf(each)),
      homeOf(path),
    ];
    return remembered(this.shared, kind.join('\0'), () => {
      const profile = profileFrom(site, part?.traits, settings);
      return Object.assign(profile, {
        habits: new CollectionHabits(profile, site, this.neighboursOf(site, path)),
      });
    });
  }

  /** Undefined where the path is no post. */
  profileOf(path: string): Profile | undefined {
    return remembered(this.profiles, path, () => {
      if (/(^|\/)node_modules\//.test(path)) return undefined;
      // Only an `include` can make a post of another kind of file, so detection is spared.
      if (!isMarkdownLike(path) && !this.scopeAt(prefixOf(path)).include) return undefined;
      const place = this.inclusion.placeOf(path);
      const site = this.inclusion.siteTaking(place, path);
      return site && this.profileAt(place, site, path);
    });
  }

  /** The keys and spellings that hold at a path, whether or not it is a post. */
  profileNear(path: string): Profile {
    const known = this.profileOf(path);
    if (known) return known;
    const place = this.inclusion.placeOf(path);
    return this.profileAt(place, place.owner ?? (place.sites[0] as Site), path);
  }
}
