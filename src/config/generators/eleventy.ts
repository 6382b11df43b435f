import type { Folder } from '../folder.js';
import { type Generator, type Preset, SCRIPT } from '../generator.js';
import { expressionAt, scriptOf, textOf, textOfKey } from '../script.js';
import { ignoredBy, listed } from '../values.js';

function configFile(folder: Folder): string | undefined {
  return folder.find('eleventy.config', SCRIPT) ?? folder.find('.eleventy', ['js']);
}

export const eleventy: Generator = {
  detect: (folder: Folder): boolean => configFile(folder) !== undefined,
  never: /(^|\/)_(includes|data|site)\//,
  undated: 'left out',
  traits: {
    published: [['date']],
    modified: [['updated']],
    nameDate: /(\d{4})-(\d\d)-(\d\d)/,
    keywords: /^(git )?(last modified|created)$/i,
    readsLikeGrayMatter: true,
  },
  display: { place: "the post's layout", lines: ['{% if {key} %}<p>Updated {{ {key} }}</p>{% endif %}'] },
  read(folder: Folder): Partial<Preset> {
    const script = scriptOf(folder.read(configFile(folder)));
    const call = script.indexOf('setInputDirectory');
    const input = call < 0 ? textOfKey(script, 'input') : textOf(expressionAt(script, call + 2), script);
    return {
      folders: listed(input),
      ignored: ignoredBy(folder.read('.eleventyignore')),
      // A draft is hidden only where the site's own code sees to that.
      traits: { showsDrafts: !script.some((token) => /draft/i.test(token)) },
    };
  },
};
