import { defineConfig } from 'astro/config';
import remarkFrontdate from 'frontdate/remark';

export default defineConfig({ markdown: { remarkPlugins: [remarkFrontdate] } });
