import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Runs the husky that comes with frontdate, whose command some package managers hide from the project. */
export async function setUpHusky(root: string, folder: string): Promise<void> {
  const { execa } = await import('execa');
  const bin = join(dirname(createRequire(import.meta.url).resolve('husky')), 'bin.js');
  await execa(process.execPath, [bin, folder], { cwd: root });
}
