import { expect, test } from 'vitest';
import { classify } from '../../../src/core/rules/classify.js';
import { LazyPost } from '../../../src/core/rules/lazy-post.js';
import { post } from '../../support/posts.js';
import { parse, profileOf } from '../../support/rules.js';

const LAYOUT = ['layout', 'sweep'];
const MARKUP = ['edit', 'sweep'];
const WORDING = ['edit', 'edit'];

/** The change in a commit of its own, and in a sweep. */
function changes(before, after, path = 'a.md', settings = {}) {
  const [a, b] = [before, after].map((body) =>
    parse(post({ body: `Start.\n\n${body}\n\nEnd.\n` }), settings, path),
  );
  return [classify(a, b), classify(a, b, 'in a bulk change')];
}

test.for([
  ['wrapping', 'one two\nthree', 'one\ntwo three', LAYOUT],
  ['wrapping without spaces', '面包需要\n时间', '面包\n需要时间', LAYOUT],
  ['the shape of an apostrophe', "it's [a](/x)", 'it’s [a](/y)', MARKUP],
  ['a template tag', '{% figure a %}\nRye', '{% figure b %}\nRye', MARKUP],
  ['a template tag in code', '`{% a %}`', '`{% b %}`', WORDING],
  ['a template tag that is shown', '{% raw %}{% a %}{% endraw %}', '{% raw %}{% b %}{% endraw %}', WORDING],
  ['a link in code', 'Use `f[0](a)`.', 'Use `f[0](b)`.', WORDING],
  ['a link in a formula', '$f[0](a)$', '$f[0](b)$', WORDING],
  ['a comment that is opened up', '{% comment %}Rye{% endcomment %}', '{% note %}Rye{% endnote %}', WORDING],
  ['numbering', '1. a\n1. b', '1. a\n2. b', LAYOUT],
  ['the target of a link by reference', '[a]\n\n[a]: /x', '[a]\n\n[a]: /y', MARKUP],
  ['a label that is no longer defined', '[a][one]\n\n[one]: /x', '[a][one]\n\n[two]: /x', WORDING],
  ['a link by reference', '[a](/x)', '[a][one]\n\n[one]: /x', LAYOUT],
  ['an entity', 'a &amp; b', 'a & b', LAYOUT],
  ['indented code to a fence', '    a + b', '```\na + b\n```', LAYOUT],
  [
    'JSX on more lines',
    '<Note kind="a">Some text</Note>',
    "<Note\n  kind='a'\n>\n  Some text\n</Note>",
    LAYOUT,
    'a.mdx',
  ],
  ['indentation in JSX', '<A>\n\n  text here\n\n</A>', '<A>\n\n      text here\n\n</A>', LAYOUT, 'a.mdx'],

  ['a target', '[a](/x)', '[a](/y)', MARKUP],
  ['a target with Liquid', '![a]({{ site.url }}/x.png)', '![a](/img/x.png)', MARKUP],
  ['a definition', '[a]\n\n[a]: /x', '[a]\n\n[a]: /y', MARKUP],
  ['an address', 'See http://a.example/x', 'See <https://b.example/y>', MARKUP],
  ['case and punctuation', "Don't knead, javascript", 'Don’t knead: JavaScript', MARKUP],
  ['emphasis', 'a bold word', 'a **bo**ld word', MARKUP],
  ['backticks', 'call run() now', 'call `run()` now', MARKUP],
  ['a level of heading', '# A', '## A', MARKUP],
  ['a nested item', '- a\n- b', '- a\n  - b', MARKUP],
  ['an info string', '```js\na\n```', '```javascript title="a"\na\n```', MARKUP],
  ['indentation in code', '```\nif a:\n  b\n```', '```\nif a:\nb\n```', MARKUP],
  ['indentation in <pre>', '<pre>\na\n\n  b\n</pre>', '<pre>\na\n\nb\n</pre>', MARKUP],
  ['an attribute', '<div class="old">\ntext\n</div>', '<section id="new">\ntext\n</section>', MARKUP],
  ['a comment', 'a', 'a\n\n<!-- more\n\nwords -->', MARKUP],
  ['Liquid', '{% include a.html x="one" %}', '{% render b x="two" %}', MARKUP],
  ['a shortcode', '{{< note kind="a" >}}\ntext\n{{< /note >}}', '{{% tip %}}\ntext\n{{% /tip %}}', MARKUP],
  [
    'highlight to a fence',
    '{% highlight html %}\n<b>a;</b>\n{% endhighlight %}',
    '```html\n<b>a;</b>\n```',
    MARKUP,
  ],
  ['an import', "import A from './a'", "import {\n  B,\n} from '@site/b';", MARKUP, 'a.mdx'],
  ['a property', '<A on={() => go({ a: 1 })} icon={<I />} />', '<B />', MARKUP, 'a.mdx'],
  ['a link in a note', '!!! note\n\n    See [a](/x).', '!!! tip\n\n    See [a](/y).', MARKUP],
  [
    'a formatter in JavaScript',
    "```js\nf('a', {\n  b: 1\n})\n```",
    '```js\nf("a", {\n  b: 1,\n});\n```',
    MARKUP,
  ],
  [
    'a chunk that is not shown',
    '```{r, include=FALSE}\na()\n```',
    '```{r, include=FALSE}\nb()\n```',
    MARKUP,
    'a.qmd',
  ],
  ['a paragraph in a comment', '<!--\n\na\n\nb\n\n-->', '<!--\n\na\n\nc\n\n-->', MARKUP],
  ['one of two like paragraphs', '`a`\n\n`a`', '`a`\n\n**`a`**', MARKUP],
  ['the place of a tag', '`a`\n\n{% toc %}\n\nb\n\nc', '`a`\n\nb\n\n{% toc %}\n\nc', MARKUP],
  ['the place of an end tag', '<div>\n\n`a`\n\n</div>\n\nb', '<div>\n\n`a`\n\nb\n\n</div>', MARKUP],
  [
    'an image in a figure',
    '<figure>\n\t<img src="a">\n</figure>',
    '<figure>\n  <img src="b" />\n</figure>',
    MARKUP,
  ],
  ['the language of a fence', "```js\nf('a');\n```", "```flow\nf('a');\n```", MARKUP],
  [
    'JavaScript from highlight to a fence',
    "{% highlight js %}\nf('a');\n{% endhighlight %}",
    "```js\nf('a');\n```",
    MARKUP,
  ],
  ['an attribute list', '![a](b.png){width=50%}', '![a](b.png){fig-align="left" width=80%}', MARKUP],
  [
    'a component of Nuxt',
    '::callout{icon="a"}\ntext :icon{name="b"}\n::',
    '::tip{to="/c"}\ntext :badge{name="d"}\n::',
    MARKUP,
  ],
  [
    'brackets in JavaScript',
    '```jsx\nf(a => <b/>) // c\n```',
    '```jsx\nf((a) => (\n  <b />\n)); // c\n```',
    MARKUP,
  ],
  ['a formatter in YAML', "```yaml\na: 'b'\n```", '```yaml\na: "b"\n```', MARKUP],
  [
    'a blank line between footnotes',
    'a[^1][^2]\n\n[^1]: b\n[^2]: c',
    'a[^1][^2]\n\n[^1]: b\n\n[^2]: c',
    LAYOUT,
  ],
  ['a blank line below a comment', '<!-- a -->\nb', '<!-- a -->\n\nb', LAYOUT],
  ['a heading id', '# A', '# A {#first}', MARKUP],
  [
    "a wikilink's target",
    'See [[Idea|my idea]] and ![[a.png]]',
    'See [[Plan|my idea]] and ![[b.png]]',
    MARKUP,
  ],
  ['a dash in a range', 'pages 3-5', 'pages 3–5', MARKUP],
  ['a heading that lacked its space', '##Rye', '## Rye', MARKUP],
  ['a highlight', 'a rye loaf', 'a ==rye== loaf', MARKUP],
  ['a symbol in backticks', 'if n < -1', 'if `n < -1`', MARKUP],
  ['spaces around a sign in code', '```js\nf(1,2, a -1)\n```', '```js\nf(1, 2, a - 1)\n```', MARKUP],
  ['another way to strike out', '~~a~~ b', '<del>a</del> b', MARKUP],
  ['punctuation between two prices', 'from $5, to $10', 'from $5 to $10', MARKUP],
  ['a property with a blank line', '<A b={`\nc\n\nd\n`} />', '<A b={`\nc\n\ne\n`} />', MARKUP, 'a.mdx'],
  ['a mark that MDX needs in quotes', 'a {b under <1%', 'a {`{`}b under {"<"}1%', LAYOUT, 'a.mdx'],
  ...[
    '{% comment %}\n\nWORD\n\n```\na\n```\n{% endcomment %}',
    '{{< comment >}}WORD{{< /comment >}}',
    '{# a\n\nWORD #}',
    '{{/* a\n\nWORD */}}',
    '{{!-- a\n\nWORD --}}',
    '<%# a\n\nWORD %>',
    '<!--\n```\nWORD\n```\n-->',
    '{::comment}\n\nWORD\n\n{:/comment}',
    'a %%WORD%% b',
    '%%\na\n\nWORD\n%%',
    'a\n[//]: # (WORD (b))',
  ].map((form) => [
    `the comment ${JSON.stringify(form)}`,
    form.replace('WORD', 'one'),
    form.replace('WORD', 'two'),
    MARKUP,
  ]),
  ['an image that becomes a tag', '![Rye & oat](a.jpg) b', '<img src="a.jpg" alt="Rye &amp; oat"> b', MARKUP],
  ['an image that becomes a shortcode', '![Rye](a.jpg)', '{{< figure src="a.jpg" alt="Rye" >}}', MARKUP],
  ['alt text that a tag gains', '![](a.jpg)', '<Image src="a.jpg" alt="Rye" />', MARKUP],
  ['escaped brackets', 'See [1] and [*a*]', 'See \\[1\\] and \\[_a_\\]', LAYOUT],
  ['a list that becomes a table', '- a b\n- c d', '| a | b |\n|-|-|\n| c | d |', MARKUP],
  ['a tag that is left open', 'a<br>b', 'a<p>b', MARKUP],
  [
    'an element that is closed further down',
    '<tabs lazy>\n\na\n\n</tabs>',
    '<tabs eager>\n\na\n\n</tabs>',
    MARKUP,
  ],
  ['a tag of ERB', "<%= partial 'a' %>", "<%= partial 'b' %>", MARKUP, 'a.md.erb'],

  ['a sign', 'at -18 °C', 'at 18 °C', WORDING],
  ['a leading point', 'add .5 l', 'add 5 l', WORDING],
  ['a fraction', 'add 1/2 cup', 'add 1.2 cup', WORDING],
  ['a percentage', 'up 5%', 'up 5', WORDING],
  ['a comparison', 'if n < 10', 'if n > 10', WORDING],
  ['a language', 'in C# or C', 'in C or C++', WORDING],
  ['an emoji', 'Safari: 🔴', 'Safari: 🟢', WORDING],
  ['a star', '★★☆', '★★★', WORDING],
  ['inline math', 'So $a / b$.', 'So $a - b$.', WORDING],
  ['inline math in brackets', 'So \\(a / b\\).', 'So \\(a - b\\).', WORDING],
  ['display math', '\\[ F = -k x \\]', '\\[ F = k x \\]', WORDING],
  ['the same with two backslashes', '\\\\[\na / b\n\\\\]', '\\\\[\na - b\n\\\\]', WORDING],
  ['a column', '| a | b |\n|-|-|\n| ✓ | |', '| a | b |\n|-|-|\n| | ✓ |', WORDING],
  ['two comparisons', 'if a<b and c>d', 'if a<b or c>d', WORDING],
  ['a type', 'a List<String>', 'a List<Integer>', WORDING],
  ['a placeholder', 'Type <your name>.', 'Type <your address>.', WORDING],
  ['a set', 'The set {x=1} is', 'The set {x=2} is', WORDING],
  ['other alt text in a tag', '![Rye](a.jpg)', '<img alt="Oat">', WORDING],
  ['striking out', 'It is safe.', '~~It is safe.~~', WORDING],
  [
    'text after an escaped tag',
    'A \\<script> tag.\n\nSafe.\n\n</script>',
    'A \\<script> tag.\n\nUnsafe.\n\n</script>',
    WORDING,
  ],
  ['text between tags in code', '`a <!--`\n\nSafe.\n\n`b -->`', '`a <!--`\n\nUnsafe.\n\n`b -->`', WORDING],
  [
    'raw Liquid',
    '{% raw %}\n\n{{ page.title }}\n\n{% endraw %}',
    '{% raw %}\n\n{{ site.name }}\n\n{% endraw %}',
    WORDING,
  ],
  ['a shortcode that is shown', '{{</* note */>}}', '{{</* tip */>}}', WORDING],
  ['a surplus cell', '| a |\n|---|\n| b | one |', '| a |\n|---|\n| b | two |', WORDING],
  ['prose that begins with import', 'import duties "rose" again', 'import taxes "rose" again', WORDING],
  ['the same as a whole line', 'import tea from "China"', 'import tea from "India"', WORDING],
  ['a wikilink without an alias', '[[Idea]]', '[[Plan]]', WORDING],
  ['a word', 'a cat', 'a hat', WORDING],
  ['the order of words', 'a b', 'b a', WORDING],
  ['the order of paragraphs', '`a`\n\nb\n\nc', 'c\n\nb\n\n`a`', WORDING],
  ['a space in a word', 'a part', 'apart', WORDING],
  ['a number', 'Version 1.2', 'Version 1.3', WORDING],
  ['a character', '面包', '面条', WORDING],
  ['a symbol', '| a |\n|---|\n| ✅ |', '| a |\n|---|\n| ❌ |', WORDING],
  ['a word inside HTML', '<div>\n<p>one</p>\n</div>', '<div>\n<p>two</p>\n</div>', WORDING],
  ['a tag in indented code', 'a\n\n    <b id="x">\n    <i>', 'a\n\n    <b id="y">\n    <i>', WORDING],
  ['a word after a colon', 'a std::map :one', 'a std::map :two', WORDING],
  ['brackets that group', '```js\n(a + b) * c\n```', '```js\na + b * c\n```', WORDING],
  ['a word after <', 'if a <b then one > c', 'if a <b, then two > c', WORDING],
  ['a word between openers in code', '`{%` one `%}`', '`{%` two `%}`', WORDING],
  ['a footnote', 'a[^1]\n\n[^1]: one', 'a[^1]\n\n[^1]: two', WORDING],
  ['an operator in a fence', '```\na\n\nb + c\n\nd\n```', '```\na\n\nb - c\n\nd\n```', WORDING],
  ['an operator in indented code', '    a + b', '    a - b', WORDING],
  ['an operator in math', '$$a + b$$', '$$a - b$$', WORDING],
  ['quotes in a shell', "```sh\necho '$a'\n```", '```sh\necho "$a"\n```', WORDING],
  ['an operator in JavaScript', '```js\na == b;\n```', '```js\na === b;\n```', WORDING],
  ['case in code', '`getId`', '`getID`', WORDING],
  ['a tag in code', '```\n<a href="x">\n```', '```\n<a href="y">\n```', WORDING],
  ['an import in code', "```\nimport a from 'a'\n```", "```\nimport a from 'b'\n```", WORDING],
  ['text too deep to parse', `${'> '.repeat(200)}[a]`, `${'> '.repeat(200)}[b]`, WORDING],
])('%s', ([, before, after, expected, path]) => {
  expect(changes(before, after, path)).toEqual(expected);
  expect(changes(after, before, path)).toEqual(expected);
});

test.for([
  ['wording', '[a](/x)', '[a](/y)', LAYOUT],
  ['major', 'Tea is brewd in `a` pot.', 'Tea is brewed in `a` pot.', ['small', 'small']],
  ['major', 'a b c d e\n\nsame\n\nend', 'v w x y z\n\nsame\n\nend', ['small', 'small']],
  ['major', 'a b c d e\n\nsame\n\nend', 'v w x y z\n\nsame\n\nfin', WORDING],
  ['major', 'Steep for 3 minutes.', 'Steep for 5 minutes.', WORDING],
  ['major', 'Call `brew`.', 'Call `boil`.', WORDING],
  ['major', 'Cal `a.b`.', 'Call `a-b`.', WORDING],
  ['any', 'one two', 'one\ntwo', WORDING],
])('under "edits": "%s"', ([edits, before, after, expected]) => {
  expect(changes(before, after, 'a.md', { edits })).toEqual(expected);
});

test.for([
  ['a title', 'title: Rye', 'title: Dark rye', 'Text.', WORDING],
  ["a title's case", 'title: Dark Rye', 'title: Dark rye', 'Text.', MARKUP],
  ['a folded title', 'title: >\n  Dark\n\n  rye', 'title: >\n  Dark\n\n  oat', 'Text.', WORDING],
  ['a description', 'about: Rye', 'about: Oat', 'Text.', MARKUP],
  ['the same on a page without a body', 'about: Rye', 'about: Oat', '', WORDING],
  ["that page's picture", 'image: /a.png', 'image: /b.png', '', MARKUP],
  ["that page's tags", 'about: Rye\ntags: a', 'about: Rye\ntags: [a, b]', '', MARKUP],
  ["that page's other lists", 'see: [a]', 'see: [a, b]', '', MARKUP],
  ["that page's sections", 'faq:\n  - q: Why?', 'faq:\n  - q: How?', '', WORDING],
  ['quotes around a title that is a number', 'title: 1.10\na: 1', 'title: "1.10"\na: 2', 'Text.', MARKUP],
  ['a switch', 'featured: true', 'featured: false', 'Text.', LAYOUT],
  ['a new switch in a map', 'a: 1', 'a: 1\nextra:\n  toc: yes', 'Text.', LAYOUT],
])('in the frontmatter, %s', ([, before, after, body, expected]) => {
  const [a, b] = [before, after].map(
    (keys) => new LazyPost('a.md', { bytes: Buffer.from(`---\n${keys}\n---\n${body}\n`) }, profileOf()),
  );
  expect([classify(a, b), classify(a, b, 'in a bulk change')]).toEqual(expected);
  expect(classify(a, b, 'in history')).toBe(expected === WORDING ? 'edit' : 'layout');
});

test('a title that moves from the body into the frontmatter is the same wording', () => {
  const [a, b] = ['a: 1\n---\n# Rye\n', 'title: Rye\n---\n'].map((top) => parse(`---\n${top}\nText.\n`));
  expect(classify(a, b, 'in history')).toBe('layout');
});

test('in a legacy code page every byte counts', () => {
  const [a, b] = ['\xA1', '\xA8'].map((byte) => parse(Buffer.from(post({ body: `a ${byte}\n` }), 'latin1')));
  expect(classify(a, b, 'in a bulk change')).toBe('edit');
});

test.for(['import ', 'import a', '\\[', '<img alt="'])(
  'a megabyte of spaces after %j is judged',
  (opener) => {
    const run = opener + ' '.repeat(2 ** 20);
    expect(changes(`${run}&amp;`, `${run}&amp;\n\nword`)).toEqual(WORDING);
  },
);

// Time that grew with the square of these would run into the guard against hangs.
test.for([
  '{% ',
  '{{ ',
  '<!-- ',
  '<pre>',
  '<a b="',
  '<a b={',
  '<a b ',
  '<a b="c" ',
  '<b> \n',
  '[',
  '[^',
  '*a ',
  '`a ``',
  '$$ ',
  '$a ',
  '{% raw %}',
  ' ```\n',
  '[[a',
  'a\n\n',
  '{: ',
  '{a=',
  ' :a',
  '> ',
  'import ',
  '[a]: b\n',
  ' ',
])('a megabyte of %j is judged', (opener) => {
  const run = opener.repeat(2 ** 20 / opener.length);
  expect(changes(`${run} &amp;`, `${run} &amp;\n\nword`)).toEqual(WORDING);
});

test.for([
  ['title: "Rye"', 'title: Rye', 'Text.', 'layout'],
  ["title: it's rye", 'title: its rye', 'Text.', 'edit'],
  ['title: "Rye # 1"', 'title: Rye # 1', 'Text.', 'edit'],
  ['note: Rye\ntags:\n  - a', 'note: Rye\nkeywords: [b]', '', 'layout'],
  ['tags:\n  - a\nnote: Rye', 'tags:\n  - a\nnote: Oats', '', 'edit'],
])('in history, %j to %j above %j', ([before, after, body, change]) => {
  const [a, b] = [before, after].map(
    (head) => new LazyPost('a.md', { bytes: Buffer.from(`---\n${head}\n---\n${body}`) }, profileOf()),
  );
  expect(classify(a, b, 'in history')).toBe(change);
});
