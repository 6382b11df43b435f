import { defineCollection, z } from 'astro:content';
import { glob } from 'astro/loaders';

// The fields that matter in AstroPaper's schema. `z.date()` rejects a date in quotes.
const blog: ReturnType<typeof defineCollection> = defineCollection({
  loader: glob({ pattern: '**/[^_]*.md', base: './src/data/blog' }),
  schema: z.object({
    title: z.string(),
    description: z.string(),
    pubDatetime: z.date(),
    modDatetime: z.date().optional().nullable(),
    draft: z.boolean().optional(),
    tags: z.array(z.string()).default([]),
  }),
});

export const collections: Record<string, typeof blog> = { blog };
