import type { Generator } from './generator.js';

export const pandoc: Generator = {
  title: 'Pandoc',
  markers: [],
  // It has no marker, so the settings have to name it.
  detect: (): boolean => false,
  traits: { published: [['date']], modified: [], presetFormat: 'YYYY-MM-DD', titleBlock: true },
};
