const WORDS = 'rye oat loaf crumb crust dough salt water flour oven knead proof Öl мука 1990 42'.split(' ');
const UNSPACED = ['ライ麦パンを焼く。', '面包需要时间，', 'ขนมปัง'];

function word(random) {
  return random.pick(WORDS);
}

function phrase(random, mdx) {
  const [a, b] = [word(random), word(random)];
  return random.pick([
    ...Array(8).fill(`${a} ${b}`),
    `${a}, ${b}.`,
    `*${a} ${b}*`,
    `__${a}__`,
    `\`${a}(${b})\``,
    `[${a} ${b}](/to/page 'Title')`,
    `[${a}][ref]`,
    `![${a}](a.png)`,
    `${a} &amp; ${b}`,
    // In MDX, Prettier turns these marks into emphasis, which does change the page.
    mdx ? a : `${a}_${b} 2 * 3`,
    `<em class="x">${a}</em>`,
    random.pick(UNSPACED),
    ...(mdx
      ? [`<Badge text='x'/>`]
      : ['{{ site.url }}', '{{< ref "page" >}}', `[${a}]({{ site.url }}/x)`, '<https://example.com>']),
  ]);
}

function line(random, mdx) {
  return [word(random), ...Array.from({ length: random.below(5) }, () => phrase(random, mdx))].join(
    random.pick([' ', ' ', '  ']),
  );
}

function block(random, mdx) {
  const text = () => line(random, mdx);
  const some = (make) => Array.from({ length: 1 + random.below(3) }, (_, n) => make(n)).join('\n');
  const bullet = random.pick(['*', '-', '+']);
  return random.pick([
    () => some(text),
    () => some(text),
    () => `${'#'.repeat(1 + random.below(3))} ${text()}${random.pick(['', ' #'])}`,
    () => `${text()}\n${random.pick(['===', '---'])}`,
    () => `${some(() => `${bullet}   ${text()}`)}\n\n${text()}`,
    () => `${some((n) => `${random.pick([1, n + 1])}. ${text()}\n   ${bullet} ${text()}`)}\n\n${text()}`,
    () => some(() => `>${text()}`),
    () => `|${word(random)}|${word(random)}|\n|-|:-:|\n${some(() => `${text()}|${word(random)}`)}`,
    () => `~~~text\nif ${word(random)}:\n    <${word(random)}> {{ a }}\n~~~`,
    () => random.pick(['***', '___']),
    mdx
      ? () => `<Note   kind='tip' open={true}>\n\n${text()}\n\n</Note>`
      : () =>
          `{% include figure.html src="a.png" %}\n\n<div class="a">\n  <p>${word(random)}</p>\n</div>\n\n${text()}\n\n    ${word(random)} += 1`,
  ])();
}

/** A body in Markdown or MDX, laid out as no formatter would. */
export function randomBody(random, mdx) {
  const blocks = Array.from({ length: 1 + random.below(6) }, () => block(random, mdx));
  const imports = mdx ? ["import {Note,Badge} from './parts'"] : [];
  return `${[...imports, `${word(random)} first`, ...blocks, '[ref]: /target'].join(random.pick(['\n\n', '\n\n\n']))}\n`;
}

/** The body with one of its words replaced. */
export function reworded(random, body) {
  const words = [...body.matchAll(new RegExp([...WORDS, '麦', '时', 'นม'].join('|'), 'g'))];
  const { index, 0: old } = random.pick(words);
  return body.slice(0, index) + random.pick(['barley', '米', `${old}s`]) + body.slice(index + old.length);
}
